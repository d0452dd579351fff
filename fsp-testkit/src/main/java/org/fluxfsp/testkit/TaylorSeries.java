package org.fluxfsp.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fluxfsp.strategy.Generator;

/** The exact solution of a step, slowly: Taylor series over pieces short enough not to cancel. */
final class TaylorSeries {
  /** Above the workspaces that an integrator is likely to keep anything in. */
  private static final int FIRST_WORKSPACE = 200;

  /** The norm of A times a piece is at most 2, and 2^25 / 25! is below rounding. */
  private static final int TERMS = 25;

  private final Generator generator;
  private final double[] p;
  private double outflow;
  private double largestOutflux;
  private boolean losesOutflow = true;

  TaylorSeries(Generator generator, double[] start) {
    this.generator = generator;
    p = Arrays.copyOf(start, generator.size());
    double[] unit = generator.workspace(FIRST_WORKSPACE);
    double[] column = generator.workspace(FIRST_WORKSPACE + 1);
    Arrays.fill(unit, 0, p.length, 0);
    for (int state = 0; state < p.length; state++) {
      unit[state] = 1;
      double outflux = generator.outflux(unit);
      if (outflux > largestOutflux) {
        largestOutflux = outflux;
        generator.multiply(0, 1, unit, column);
        losesOutflow = Arrays.stream(column, 0, p.length).sum() < -outflux / 2;
      }
      unit[state] = 0;
    }
  }

  void advance(double dt) {
    double[] term = generator.workspace(FIRST_WORKSPACE);
    double[] next = generator.workspace(FIRST_WORKSPACE + 1);
    long pieces = 1 + (long) (generator.maxExitRate() * dt);
    double h = dt / (double) pieces;
    for (long piece = 0; piece < pieces; piece++) {
      System.arraycopy(p, 0, term, 0, p.length);
      for (int k = 1; k <= TERMS; k++) {
        outflow += h / k * generator.outflux(term);
        generator.multiply(0, h / k, term, next);
        for (int state = 0; state < p.length; state++) {
          term[state] = next[state];
          p[state] += next[state];
        }
      }
    }
  }

  double distanceTo(double[] vector) {
    return IntStream.range(0, p.length)
        .mapToDouble(state -> Math.abs(p[state] - vector[state]))
        .sum();
  }

  double outflow() {
    return outflow;
  }

  /** The highest rate at which any state leaves the set. */
  double largestOutflux() {
    return largestOutflux;
  }

  /** Whether the boundary absorbs, or nothing leaves. */
  boolean losesOutflow() {
    return losesOutflow;
  }
}
