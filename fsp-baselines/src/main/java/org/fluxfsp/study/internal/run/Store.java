package org.fluxfsp.study.internal.run;

import java.util.Optional;

/** Keeps the outcomes of a study's tasks. */
public interface Store {
  /** What was saved for this task by an earlier start of the study. */
  Optional<Outcome> load(Task task);

  /** Saves an outcome, in place of any earlier one of this task. */
  void save(Task task, Outcome outcome);

  /** The packed distributions of a reference that was saved or loaded. Thread-safe. */
  byte[] distributions(Task reference);

  /** Takes the results so far: at the start, now and then, and at the end. */
  void publish(Results results);
}
