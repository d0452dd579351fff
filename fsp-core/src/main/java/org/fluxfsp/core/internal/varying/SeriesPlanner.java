package org.fluxfsp.core.internal.varying;

import org.fluxfsp.core.internal.formula.Smoothness;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.core.internal.varying.SeriesWeights.Basis;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a stride's length, basis and polynomials, for the least cost per unit of time. Costs are
 * estimated, never timed, so that a run repeats exactly.
 */
final class SeriesPlanner {
  /** The part of a stride's error that the polynomials may take; the series has the rest. */
  static final double POLYNOMIAL_SHARE = 0.6;

  /** In the shortest stride, next to a singular point, they may miss this much. */
  private static final double MOST_MISSED = 0.5;

  // In products with the generator, as measured: each part, and each degree, of one term.
  private static final double PART_COST = 0.8;
  private static final double DEGREE_COST = 0.15;

  /** A stride's fixed cost, in terms. */
  private static final double OVERHEAD = 12;

  /** A stride is halved as long as that brings its cost per time down to this share. */
  private static final double WORTH_HALVING = 0.9;

  /** The search for a length begins at this multiple of the one before. */
  private static final double GROWTH = 3;

  /** Below this many jumps the Chebyshev series gains nothing. */
  private static final double FEW_JUMPS = 12;

  /** More jumps than this would need too long a table of weights. */
  private static final double MOST_JUMPS = 1e8;

  /** Where a proof is insisted on, a step of more jumps accepts the Chebyshev series' rounding. */
  private static final double MOST_POISSON_STEP = 1e7;

  /** That rounding for each jump, with room for the terms to grow. */
  private static final double CHEBYSHEV_ROUNDING = 4 * Math.ulp(1.0);

  /** After a Chebyshev stride that diverged: the next one's length, and the most for a while. */
  private static final double RETRY = 0.5;

  private static final double BELOW_FAILURE = 0.7;

  /** The n-th success lifts that limit by n times this, so about one stride in fifteen tests it. */
  private static final double RECOVERY = 0.005;

  private final ProjectedGenerator generator;
  private final boolean insist;
  private double firstLength = Double.POSITIVE_INFINITY;

  /** The longest Chebyshev stride whose terms are expected not to grow too much. */
  private double longestChebyshev = Double.POSITIVE_INFINITY;

  private double ceiling = Double.POSITIVE_INFINITY;
  private int successes;

  /** A time from which even the shortest stride diverged. */
  private double stuck = Double.NaN;

  SeriesPlanner(ProjectedGenerator generator, boolean insist) {
    this.generator = generator;
    this.insist = insist;
  }

  /**
   * The next stride; null if there is none, as at a point where a factor cannot be enclosed.
   *
   * @param tightening the factor by which to stay below the step's targets
   */
  @Nullable SeriesPlan plan(SplitGenerator split, StepProgress step, double tightening) {
    double shortest = Smoothness.shortestStep(step.time());
    if (step.time() == stuck) {
      return null;
    }
    double first = Math.min(firstLength, Math.max(longestChebyshev, FEW_JUMPS / split.peakRate()));
    double length = StepProgress.evenPart(step.rest(), Math.max(first, shortest));
    SeriesPlan best = null;
    for (boolean last = false; !last; length /= 2) {
      last = length <= shortest;
      SeriesPlan plan = cheapest(split, step, length, step.target(length) / tightening, last);
      if (best != null
          && (plan == null || plan.costPerTime() > WORTH_HALVING * best.costPerTime())) {
        break;
      }
      best = plan;
    }
    double chosen = best == null ? shortest : best.length();
    // A stride that the step's end cut short says nothing against longer ones.
    firstLength = Math.max(GROWTH * chosen, chosen == step.rest() ? firstLength : 0);
    return best;
  }

  /** Learns that the terms of a stride from this time grew too much. */
  void diverged(SeriesPlan plan, double time) {
    if (plan.basis() == Basis.CHEBYSHEV) {
      longestChebyshev = RETRY * plan.length();
      ceiling = BELOW_FAILURE * plan.length();
      successes = 0;
    } else {
      firstLength = RETRY * plan.length();
      stuck = firstLength < Smoothness.shortestStep(time) ? time : stuck;
    }
  }

  /** Learns that a stride could have been this many times longer. */
  void converged(SeriesPlan plan, double headroom) {
    ceiling *= 1 + RECOVERY * ++successes;
    double allowed = plan.basis() == Basis.CHEBYSHEV ? headroom * plan.length() : ceiling;
    longestChebyshev = Math.min(ceiling, Math.max(longestChebyshev, allowed));
  }

  /** The cheaper basis for a stride of this length; null if neither meets the target. */
  private @Nullable SeriesPlan cheapest(
      SplitGenerator split, StepProgress step, double length, double target, boolean last) {
    double allowed = POLYNOMIAL_SHARE * target;
    PolynomialRates rates =
        new PolynomialRates(split, step.time(), length, allowed, generator.size());
    if (!rates.isFinite() || rates.missed() > (last ? MOST_MISSED : allowed)) {
      return null;
    }
    double peak = Math.max(rates.peak(), Double.MIN_NORMAL / Math.min(1, length));
    double term = 1 + PART_COST * split.factors.length + DEGREE_COST * rates.degrees();
    double folds = Math.log(2 + 1 / Math.max(target, Double.MIN_NORMAL));
    SeriesPlan best = null;
    // This much above the exit rates, the recurrence has no root outside the unit circle.
    double rate = peak + 2 * rates.steepness();
    double jumps = rate * length;
    if (jumps <= SeriesWeights.MOST_POISSON_JUMPS) {
      double terms = OVERHEAD + jumps + Math.sqrt(2 * jumps * folds);
      best = new SeriesPlan(Basis.POISSON, length, rate, rates, term * terms);
    }
    // The margin keeps eigenvalues from -2 x rate, where the terms feel a change of rates most.
    rate = peak + Math.min(rates.swing(), peak / 2);
    jumps = rate * length;
    boolean exactEnough =
        target > CHEBYSHEV_ROUNDING * (rate + rates.swing()) * length
            || (insist && rate * step.dt() > MOST_POISSON_STEP);
    boolean converges = length <= (1 + StepProgress.STRETCH) * longestChebyshev;
    if (exactEnough && converges && jumps > FEW_JUMPS && jumps <= MOST_JUMPS) {
      double terms = OVERHEAD + Math.sqrt(2 * jumps * folds) * (1 + rates.swing() / (2 * rate));
      if (best == null || term * terms < best.cost()) {
        best = new SeriesPlan(Basis.CHEBYSHEV, length, rate, rates, term * terms);
      }
    }
    return best;
  }
}
