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
 * <p>Cut after term m, the series solves the master equation up to a residual in T[m] p and T[m+1]
 * p alone, whose integral bounds the l1 error whatever the spectrum. Where probability drifts or
 * circulates those vectors grow, and the step is taken in shorter pieces.
 */
public final class Chebyshev extends Series {
  /** A local error of one rounding in each term, which enters the residual like the term itself. */
  static final double ROUNDING = Math.ulp(1.0);

  private static final double LONGEST_PIECE = 1e8;

  /** So short a piece converges for any generator, since |T[k] p| is at most 2.42^k. */
  private static final double SHORTEST_PIECE = 2;

  /** Rounding below this many times the least possible is no reason to shorten a piece. */
  private static final double HARMLESS_GROWTH = 8;

  private static final int TERMS_BETWEEN_CHECKS = 8;
  private static final int UNUSABLE_WEIGHTS = 24;

  /**
   * After a piece that did not converge: the next one's length, and the most to try for a while.
   */
  private static final double RETRY = 0.4;

  private static final double BELOW_FAILURE = 0.7;

  /** How fast that limit lifts with each step, as a wider distribution allows longer pieces. */
  private static final double RECOVERY = 1.25;

  /** A piece that takes this many times the products of diffusion is ruled by drift. */
  private static final double DRIFTING = 1.3;

  /** How fast the memory of drift fades with each step for which it is not used. */
  private static final double FADING = 0.93;

  /** What a step cost says little of one this many times as long, which may well diffuse. */
  private static final double RANGE = 4;

  private final BesselWeights bessel = new BesselWeights();

  /** At k, up to {@link #terms}: the outflux of T[k] p. */
  private double[] outflux = {};

  private double rate;
  private int terms;
  private double error;
  private double longest = LONGEST_PIECE;
  private double ceiling = LONGEST_PIECE;

  /** Under drift the cost grows like the jumps, not like their root; else this is 0. */
  private double productsPerJump;

  private double measuredJumps;

  /** Takes over where drift makes this series the dearer one. */
  private final @Nullable Uniformization fallback;

  private boolean outdone;

  /** A series that takes every step to its end. */
  public Chebyshev() {
    fallback = null;
  }

  Chebyshev(Uniformization fallback) {
    this.fallback = fallback;
  }

  @Override
  @Nullable ExpIntegrator successor() {
    return outdone ? fallback : null;
  }

  /** About the products that a step takes. */
  double estimate(double jumps, double tolerance) {
    return Math.max(
        diffusing(jumps, tolerance), productsPerJump * Math.min(jumps, RANGE * measuredJumps));
  }

  /** The products if the polynomials stay small, as they do where probability diffuses. */
  private static double diffusing(double jumps, double tolerance) {
    return 6 + Math.sqrt(2 * jumps * Math.log(2 + Math.sqrt(jumps) / tolerance));
  }

  /** Allows for a step that another integrator takes, so that this one is tried again in time. */
  void passOver() {
    productsPerJump *= FADING;
  }

  @Override
  void beginStep() {
    ceiling = Math.min(LONGEST_PIECE, RECOVERY * ceiling);
  }

  @Override
  double longestPiece(boolean limited) {
    return longest;
  }

  @Override
  double @Nullable [] sum(Integration task, double jumps, double tolerance) {
    Generator generator = task.generator();
    rate = generator.maxExitRate();
    bessel.compute(jumps);
    if (outflux.length <= bessel.last()) {
      outflux = new double[2 * bessel.last()];
    }
    double[] even = generator.workspace(0);
    double[] odd = generator.workspace(1);
    double[] result = generator.workspace(2);
    generator.scale(1, task.vector(), even);
    generator.scale(0, even, result);
    outflux[0] = generator.outflux(even);
    generator.recur(1, 1 / rate, 0, even, odd, 0, 1, bessel.weights(), result, outflux);
    double mass = generator.norm1(even);
    double roundingAllowed =
        Math.max(tolerance / 2, HARMLESS_GROWTH * ROUNDING * mass * Math.max(1, jumps));
    double rounding = 0;
    for (int k = 0;
        k + TERMS_BETWEEN_CHECKS < bessel.last() - UNUSABLE_WEIGHTS;
        k += TERMS_BETWEEN_CHECKS) {
      terms = k + TERMS_BETWEEN_CHECKS - 1;
      generator.recur(
          2, 2 / rate, -1, even, odd, Math.max(1, k), terms + 1, bessel.weights(), result, outflux);
      double norm = generator.norm1(even);
      for (int j = k; j <= terms; j++) {
        rounding += ROUNDING * norm * bessel.integral(j);
      }
      if (!(rounding <= roundingAllowed) && jumps > SHORTEST_PIECE) {
        break;
      }
      double residual = norm * bessel.integral(terms) / 2;
      double room = Math.max(tolerance - rounding, rounding / 4);
      if (residual <= room) {
        residual += generator.norm1(odd) * bessel.integral(terms + 1) / 2;
      }
      if (residual <= room) {
        error = residual + rounding;
        measuredJumps = rate * task.dt();
        productsPerJump = terms > DRIFTING * diffusing(jumps, tolerance) ? terms / jumps : 0;
        double allowed = jumps * headroom(rounding, roundingAllowed, mass, jumps);
        longest = Math.min(ceiling, Math.max(longest, allowed));
        // Longer pieces would cost less for each jump, by the root of their length at best.
        outdone =
            terms * Math.sqrt(jumps / longest) / jumps
                > Uniformization.estimate(measuredJumps, task.tolerance()) / measuredJumps;
        return result;
      }
    }
    longest = Math.max(SHORTEST_PIECE, RETRY * jumps);
    ceiling = Math.max(SHORTEST_PIECE, BELOW_FAILURE * jumps);
    return null;
  }

  /** How much longer a piece could be: the terms' growth is about exponential in its length. */
  private static double headroom(double rounding, double allowed, double mass, double jumps) {
    double least = ROUNDING * mass * jumps;
    return Math.min(
        3, 0.8 * Math.log(allowed / least) / Math.log(Math.max(1.01, rounding / least)));
  }

  @Override
  double error() {
    return error;
  }

  @Override
  double outflow(double jumps) {
    bessel.compute(jumps);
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
