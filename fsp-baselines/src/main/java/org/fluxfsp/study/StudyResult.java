package org.fluxfsp.study;

import java.util.List;
import org.fluxfsp.InputException;

/** What a study found. FluxFSP implements this interface, and later releases may add methods. */
public interface StudyResult {
  /** The finished runs in the study's order, those that failed or met a limit included. */
  List<? extends StudyRun> runs();

  /**
   * The finished run of this name.
   *
   * @throws InputException if there is none
   */
  StudyRun run(String name);

  /** Whether every run has finished; false if the study was cancelled before that. */
  boolean complete();

  /** What the user should know before relying on the results, each a full sentence. */
  List<String> warnings();
}
