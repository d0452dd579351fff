package org.fluxfsp.core.internal.kernel;

/**
 * Unchecked loops over a range whose ends are multiples of {@link #LANES}. Sums are kept lane by
 * lane and nothing is fused, so every implementation gives the same bits.
 */
public interface Kernel {
  /** The rows in a block. */
  int LANES = 8;

  /**
   * y = (shift - scale exit) x + scale B x + weight z on {@code blocks} blocks of rows from {@code
   * from}. Block b of B is the entries {@code starts[b]} up to {@code starts[b + 1]}; entry e adds
   * {@code rates[8e + l] * x[sources[e] + l]} to lane l.
   */
  void multiply(
      int from,
      int blocks,
      int[] starts,
      int[] sources,
      double[] rates,
      double[] exit,
      double shift,
      double scale,
      double[] x,
      double weight,
      double[] z,
      double[] y);

  /** Writes the lane sums of x y to {@code sums[at]} onwards. */
  void dot(int from, int to, double[] x, double[] y, double[] sums, int at);

  /** y = a u + b v + c y; writes the lane sums of y y to {@code sums[at]} onwards. */
  void combine(
      int from,
      int to,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] y,
      double[] sums,
      int at);
}
