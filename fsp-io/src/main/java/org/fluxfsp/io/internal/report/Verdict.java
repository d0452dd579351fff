package org.fluxfsp.io.internal.report;

/** A banner at the top of a page: how far its figures can be trusted, and what that means. */
record Verdict(Level level, String headline, String meaning) {
  /** How loud it is. */
  enum Level {
    GOOD,
    NEUTRAL,
    ALARM
  }
}
