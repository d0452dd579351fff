package org.fluxfsp.study;

import java.util.ArrayList;
import java.util.List;

/** Notes what a study tells its listener, and cancels it after so many runs. */
class Witness implements StudyListener {
  final List<String> solved = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  private volatile int patience;

  Witness() {
    this(Integer.MAX_VALUE);
  }

  Witness(int patience) {
    this.patience = patience;
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @Override
  public void finished(StudyRun run, int finished) {
    solved.add(run.name());
    patience--;
  }

  @Override
  public boolean cancelled() {
    return patience <= 0;
  }
}
