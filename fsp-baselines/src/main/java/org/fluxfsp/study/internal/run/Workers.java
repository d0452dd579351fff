package org.fluxfsp.study.internal.run;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.fluxfsp.study.StudyListener;

/** Where a study's tasks are solved. */
public interface Workers {
  /**
   * Solves the tasks, and returns when all are done or the listener has cancelled them.
   *
   * @param distributions gives the packed distributions of a reference, on any thread
   * @param done gets a task's outcome as soon as it is known: at most once, on the calling thread
   */
  void solve(
      List<Task> tasks,
      Function<Task, byte[]> distributions,
      StudyListener listener,
      BiConsumer<Task, Outcome> done);
}
