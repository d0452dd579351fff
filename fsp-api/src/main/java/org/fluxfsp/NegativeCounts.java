package org.fluxfsp;

/** What to do with a reaction that has a positive rate where firing would take a count below 0. */
public enum NegativeCounts {
  /** Refuse the model, naming the reaction and the state. */
  ERROR,
  /** Take the rate as 0 in that state. */
  BLOCK
}
