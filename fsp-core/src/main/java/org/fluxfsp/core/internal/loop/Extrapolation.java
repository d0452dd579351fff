package org.fluxfsp.core.internal.loop;

import java.util.Arrays;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.strategy.Step;

/**
 * One stride under varying rates, by the exponential midpoint rule with 1, 2, 3, ... pieces. The
 * rule is symmetric, so its error is a series in the square of the piece, and level k extrapolates
 * to order 2k. Unlike a Magnus method of high order it needs only the generators of single times,
 * which have no negative rates, so any integrator serves.
 */
final class Extrapolation {
  static final int LEVELS = 6;

  /** The exponentials' part of the error. The weights magnify it, and the estimate sees it. */
  private static final double EXPONENTIAL_SHARE = 2e-3;

  private final Exponential exponential;
  private final StateSpace space;
  private final ProjectedGenerator generator;
  private final Limits limits;

  // By level, from 1: the result with that many pieces, its leak and its integrator's error.
  private final double[][] results = new double[LEVELS + 1][0];
  private final double[] leaks = new double[LEVELS + 1];
  private final double[] errors = new double[LEVELS + 1];
  private double[] initial = {};
  private double from;
  private double length;
  private double tolerance;
  private double flux;
  private double estimate;
  private int level;

  Extrapolation(
      Exponential exponential, StateSpace space, ProjectedGenerator generator, Limits limits) {
    this.exponential = exponential;
    this.space = space;
    this.generator = generator;
    this.limits = limits;
  }

  /** Computes level 1, and returns the time integrated: less than the step at its leak limit. */
  double begin(double[] vector, double time, Step step, double target, double totalFlux) {
    initial = vector;
    from = time;
    length = step.dt();
    tolerance = EXPONENTIAL_SHARE * target;
    flux = totalFlux;
    level = 0;
    return piece(nextLevel(), 0, step);
  }

  /** Computes the next level, and returns its number. */
  int refine() {
    double[] vector = nextLevel();
    for (int i = 0; i < level; i++) {
      piece(vector, i, Step.of(length / level));
    }
    double[] change = vector(0);
    double leakChange = 0;
    for (int n = 1; n <= level; n++) {
      double weight = weight(n, level) - weight(n, level - 1);
      accumulate(n, weight, change);
      leakChange += weight * leaks[n];
    }
    // The change is the error of the level before. Where stiff rates cut the order down to 1, this
    // level keeps less than level - 1 times as much; elsewhere it keeps far less.
    estimate = (level - 1) * (generator.norm1(change) + Math.abs(leakChange));
    return level;
  }

  private double[] nextLevel() {
    level++;
    leaks[level] = 0;
    errors[level] = 0;
    double[] vector = vector(level);
    System.arraycopy(initial, 0, vector, 0, initial.length);
    return vector;
  }

  private double[] vector(int number) {
    if (results[number].length != initial.length) {
      limits.reserve((long) Double.BYTES * initial.length);
      results[number] = new double[initial.length];
    }
    Arrays.fill(results[number], generator.size(), initial.length, 0);
    return results[number];
  }

  private double piece(double[] vector, int number, Step step) {
    limits.check();
    space.kinetics().setTime(from + length * (number + 0.5) / level);
    space.setRates(space.rateSource());
    generator.refresh();
    Exponential.Outcome outcome =
        exponential.apply(vector, step.dt(), step, tolerance / level, 0, flux);
    leaks[level] += outcome.leak();
    errors[level] += outcome.error();
    return outcome.dt();
  }

  private void accumulate(int n, double weight, double[] sum) {
    if (n == 1) {
      generator.scale(weight, results[n], sum);
    } else {
      generator.addScaled(weight, results[n], sum);
    }
  }

  /** The Lagrange weight, at a piece of length 0, of the result with n pieces among so many. */
  private static double weight(int n, int levels) {
    double weight = n <= levels ? 1 : 0;
    for (int m = 1; m <= levels; m++) {
      weight *= m == n ? 1 : (double) n * n / (n * n - m * m);
    }
    return weight;
  }

  /** The estimated error of extrapolating from the levels so far. */
  double estimate() {
    return estimate;
  }

  /** The estimate, and the errors of the exponentials. */
  double error() {
    double error = estimate;
    for (int n = 1; n <= level; n++) {
      error += Math.abs(weight(n, level)) * errors[n];
    }
    return error;
  }

  double leak() {
    double leak = 0;
    for (int n = 1; n <= level; n++) {
      leak += weight(n, level) * leaks[n];
    }
    return leak;
  }

  void writeTo(double[] vector) {
    for (int n = 1; n <= level; n++) {
      accumulate(n, weight(n, level), vector);
    }
  }
}
