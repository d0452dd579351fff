package org.fluxfsp;

import java.util.Arrays;

/** The immutable distribution of one species. Like its {@link Distribution}, it is not rescaled. */
public final class Marginal {
  private final int[] counts;
  private final double[] probabilities;

  /**
   * A marginal with the given counts, strictly ascending, and the probability of each.
   *
   * @throws InputException if the arrays do not match, or the counts do not ascend
   */
  public Marginal(int[] counts, double[] probabilities) {
    boolean valid = counts.length == probabilities.length;
    for (int i = 1; i < counts.length; i++) {
      valid &= counts[i - 1] < counts[i];
    }
    if (!valid) {
      throw new InputException("A marginal needs ascending counts and one probability for each.");
    }
    this.counts = counts.clone();
    this.probabilities = probabilities.clone();
  }

  /** The counts that have a positive probability, ascending. */
  public int[] counts() {
    return counts.clone();
  }

  /** The probability of each of the {@link #counts()}. */
  public double[] probabilities() {
    return probabilities.clone();
  }

  /** The probability of exactly this count. */
  public double probability(int count) {
    int place = Arrays.binarySearch(counts, count);
    return place < 0 ? 0 : probabilities[place];
  }
}
