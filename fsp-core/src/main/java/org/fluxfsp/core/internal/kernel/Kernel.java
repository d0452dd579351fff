package org.fluxfsp.core.internal.kernel;

/**
 * Unchecked loops over a range whose ends are multiples of {@link #LANES}. Sums are kept lane by
 * lane and nothing is fused, so every implementation gives the same bits.
 */
public interface Kernel {
  /** The rows in a block. */
  int LANES = 8;

  /** The bit that marks the last entry of a block. */
  long LAST = Long.MIN_VALUE;

  /** The entry that adds {@code x[source + l] * rates[place + l]} to each lane l of its block. */
  static long entry(int source, int place) {
    return (long) place << Integer.SIZE | source;
  }

  /**
   * y = (shift - scale exit) x + scale B x + weight z on the rows from {@code from} up to {@code
   * to}. B is given block by block, each with one {@link #entry} or more.
   */
  void multiply(
      int from,
      int to,
      long[] entries,
      double[] rates,
      double[] exit,
      double shift,
      double scale,
      double[] x,
      double weight,
      double[] z,
      double[] y);

  /** y = a u + b v + c w. Any of them may be y. */
  void mix(
      int from,
      int to,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      double[] y);

  /** Writes the lane sums of x y to {@code sums[at]} onwards. */
  void dot(int from, int to, double[] x, double[] y, double[] sums, int at);

  /**
   * y = a u + b v + c y; then writes the lane sums of w z, either of which may be y, to {@code
   * sums[at]} onwards.
   */
  void combine(
      int from,
      int to,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] y,
      double[] w,
      double[] z,
      double[] sums,
      int at);
}
