package org.fluxfsp.internal;

/** Sums whose rounding error does not grow with their length. */
public final class Sums {
  private static final int RUN = 64;

  private Sums() {}

  /** The sum of the first {@code count} values: short plain runs, joined by Kahan's method. */
  public static double of(double[] values, int count) {
    double sum = 0;
    double lost = 0;
    for (int from = 0; from < count; from += RUN) {
      double run = run(values, from, Math.min(count, from + RUN)) - lost;
      double next = sum + run;
      lost = (next - sum) - run;
      sum = next;
    }
    return sum;
  }

  private static double run(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
