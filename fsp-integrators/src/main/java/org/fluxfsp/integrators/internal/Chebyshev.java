package org.fluxfsp.integrators.internal;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Integration;
import org.fluxfsp.strategy.StrategyFactory;
import org.jspecify.annotations.Nullable;

/**
 * The Chebyshev series of exp(A s) in P = I + A / rate. Where probability diffuses it takes about
 * the square root of uniformization's products, in three vectors.
 *
 * <p>Where probability drifts or circulates, the spectrum leaves the real line, and the plain
 * polynomials grow. So they are those of an ellipse through 1 and -1: G[0] = 1, G[1] = (1 + q) P /
 * 2 and G[k+1] = (1 + q) P G[k] - q G[k-1]. Its half-height (1 - q) / (1 + q) is learnt from their
 * growth, and costs as many products for each jump. A height of 1 is uniformization.
 *
 * <p>Cut after term m, the series solves the master equation up to a residual in G[m] p and G[m+1]
 * p alone, whose integral bounds the l1 error whatever the spectrum.
 */
public final class Chebyshev extends Series {
  /** A local error of one rounding in each term, which enters the residual like the term itself. */
  static final double ROUNDING = Math.ulp(1.0);

  private static final double LONGEST_PIECE = 1e8;

  /** So short a piece converges for any generator, since |G[k] p| is at most 2.42^k. */
  private static final double SHORTEST_PIECE = 2;

  /** The longest piece, times the square of the height. Longer ones would save little more. */
  private static final double DRIFTING_PIECE = 700;

  /** Rounding below this many times the least possible is no reason to give a piece up. */
  private static final double HARMLESS_GROWTH = 8;

  private static final int TERMS_BETWEEN_CHECKS = 8;
  private static final int UNUSABLE_WEIGHTS = 24;

  /** The ratio q is a multiple of this, so that 1 + q is exact. */
  private static final double RATIO_UNIT = 0x1p-20;

  // The constants from here on steer the height. They affect the cost, and never the bound.

  /** The terms count as growing once their norm is this many times the vector's. */
  private static final double ONSET = 4;

  /** The share of the height that goes after a piece without growth. It doubles with each. */
  private static final double FALL_AFTER_FAILURE = 0.03;

  private static final double FALL_AFTER_GROWTH = 0.1;
  private static final double LARGEST_FALL = 0.5;

  /** What is left of the height after a step by another integrator. */
  private static final double FADING = 0.95;

  /** The products for each jump and unit of height, with those of the pieces that are given up. */
  private static final double HEIGHT_COST = 1.3;

  /** The longest piece as a multiple of one that was given up, and of one that was good. */
  private static final double RETRY = 0.7;

  private static final double RECOVERY = 3;

  private final BesselWeights bessel = new BesselWeights();

  /** At k, up to {@link #terms}: the outflux of G[k] p. */
  private double[] outflux = {};

  private double height;
  private double fall;
  private double longest = LONGEST_PIECE;

  // Of the latest sum.
  private double rate;
  private double q;
  private int terms;
  private double error;

  /** The logarithm of the last term's norm over that at which growth begins. */
  private double growth;

  /** The last term at which it had not begun. */
  private int onset;

  /** About the products that a step takes. */
  double estimate(double jumps, double tolerance) {
    double pieces = Math.ceil(jumps / longestPiece(false));
    double piece = jumps / pieces;
    return HEIGHT_COST * height * jumps
        + pieces * (6 + Math.sqrt(2 * piece * Math.log(2 + pieces * Math.sqrt(piece) / tolerance)));
  }

  /** Allows for a step that another integrator takes, so that this one is tried again in time. */
  void passOver() {
    height *= FADING;
    longest = Math.min(LONGEST_PIECE, longest / FADING);
  }

  @Override
  double longestPiece(boolean limited) {
    return Math.min(longest, DRIFTING_PIECE / (height * height));
  }

  @Override
  double @Nullable [] sum(Integration task, double jumps, double tolerance) {
    q = Math.rint((1 - height) / (1 + height) / RATIO_UNIT) * RATIO_UNIT;
    double[] result = series(task, jumps, tolerance);
    if (result == null) {
      longest = Math.max(SHORTEST_PIECE, RETRY * jumps);
    } else {
      longest = Math.min(LONGEST_PIECE, Math.max(longest, RECOVERY * jumps));
    }
    steerHeight(result != null);
    return result;
  }

  /** Terms grow at about the rate by which the ellipse is too low for the spectrum. */
  private void steerHeight(boolean converged) {
    if (!converged) {
      height = Math.min(1, height + (growth > 0 ? growth / (terms - onset) : 0));
      fall = FALL_AFTER_FAILURE;
    } else if (growth > 0) {
      // Growth that began late is worth less height.
      height = Math.min(1, height + growth / terms);
      fall = FALL_AFTER_GROWTH;
    } else {
      height *= 1 - fall;
      fall = Math.min(LARGEST_FALL, 2 * fall);
    }
  }

  private double @Nullable [] series(Integration task, double jumps, double tolerance) {
    Generator generator = task.generator();
    rate = generator.maxExitRate();
    bessel.compute(jumps, q);
    if (outflux.length <= bessel.last()) {
      outflux = new double[2 * bessel.last()];
    }
    double[] even = generator.workspace(0);
    double[] odd = generator.workspace(1);
    double[] result = generator.workspace(2);
    generator.scale(1, task.vector(), even);
    generator.scale(0, even, result);
    outflux[0] = generator.outflux(even);
    double shift = 1 + q;
    generator.recur(
        shift / 2, shift / 2 / rate, 0, even, odd, 0, 1, bessel.weights(), result, outflux);
    double mass = generator.norm1(even);
    double roundingAllowed =
        Math.max(tolerance / 2, HARMLESS_GROWTH * ROUNDING * mass * Math.max(1, jumps));
    double rounding = 0;
    onset = 0;
    for (int k = 0;
        k + TERMS_BETWEEN_CHECKS < bessel.last() - UNUSABLE_WEIGHTS;
        k += TERMS_BETWEEN_CHECKS) {
      terms = k + TERMS_BETWEEN_CHECKS - 1;
      generator.recur(
          shift,
          shift / rate,
          -q,
          even,
          odd,
          Math.max(1, k),
          terms + 1,
          bessel.weights(),
          result,
          outflux);
      double norm = generator.norm1(even);
      growth = Math.log(norm / (ONSET * mass));
      onset = growth > 0 ? onset : terms;
      for (int j = k; j <= terms; j++) {
        rounding += ROUNDING * norm * bessel.integral(j);
      }
      if (!(rounding <= roundingAllowed) && jumps > SHORTEST_PIECE) {
        break;
      }
      double residual = norm * bessel.integral(terms) / shift;
      double room = Math.max(tolerance - rounding, rounding / 4);
      if (residual <= room) {
        residual += q * generator.norm1(odd) * bessel.integral(terms + 1) / shift;
      }
      if (residual <= room) {
        error = residual + rounding;
        return result;
      }
    }
    return null;
  }

  @Override
  double error() {
    return error;
  }

  @Override
  double outflow(double jumps) {
    bessel.compute(jumps, q);
    double sum = 0;
    for (int k = Math.min(terms, bessel.last()); k >= 0; k--) {
      sum += bessel.integral(k) * outflux[k];
    }
    return sum / rate;
  }

  /** Registers the integrator. */
  public static final class Factory extends StrategyFactory<ExpIntegrator> {
    public Factory() {
      super(
          ExpIntegrator.class,
          "chebyshev",
          "A Chebyshev series, with an l1 bound from the residual");
    }

    @Override
    public ExpIntegrator create(Arguments arguments) {
      return new Chebyshev();
    }
  }
}
