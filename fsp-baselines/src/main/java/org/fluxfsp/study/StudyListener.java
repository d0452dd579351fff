package org.fluxfsp.study;

import org.fluxfsp.Listener;
import org.fluxfsp.StepRecord;

/**
 * Watches a study, and may cancel it. When runs go in parallel it is called from several threads at
 * once. Reference solutions report their progress like runs, under names that start with {@code
 * reference}.
 */
public interface StudyListener {
  /** A listener that does nothing. */
  StudyListener NONE = new StudyListener() {};

  /** A full sentence for the user, such as how many saved runs are taken over. */
  default void notice(String message) {}

  /** The runs are about to start; so many of them are taken over from an earlier start. */
  default void resumed(int finished) {}

  /** As {@link Listener#progress}, for the run of this name. */
  default void progress(String name, StepRecord step) {}

  /** A run has ended and is saved. With it, so many of the study's runs are finished. */
  default void finished(StudyRun run, int finished) {}

  /** Polled often. Returning true abandons the runs under way, and keeps the finished ones. */
  default boolean cancelled() {
    return false;
  }
}
