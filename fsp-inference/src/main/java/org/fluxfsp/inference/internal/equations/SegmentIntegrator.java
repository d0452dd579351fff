package org.fluxfsp.inference.internal.equations;

import org.fluxfsp.Status;
import org.fluxfsp.core.internal.shared.RunLimits;
import org.fluxfsp.inference.internal.model.Segments;
import org.fluxfsp.internal.shared.Sums;
import org.fluxfsp.internal.shared.Words;
import org.jspecify.annotations.Nullable;

/** Steps through a segment of time: chooses each step's length and method, and grows the set. */
final class SegmentIntegrator {
  /** The parts of the loss for the boundary, for implicit steps, and for the series. */
  private static final double LEAK_SHARE = 0.6;

  private static final double IMPLICIT_SHARE = 0.1;
  private static final double SERIES_SHARE = 0.1;

  /**
   * Of a state's throughput only a part would leak if it were dropped, so this may be large; at 1
   * it regrows.
   */
  private static final double TRIM_SHARE = 0.2;

  /** Up to this many jumps in the whole run, implicit steps cannot pay for their start. */
  private static final double STIFF_JUMPS = 20_000;

  /** A step this short, beside the run or the time, takes the rates as it finds them. */
  private static final double SHORTEST = 1e-13;

  /** Steps that may be that short, each at a singular point of a rate. */
  private static final int MOST_SHORTEST = 10_000;

  private final Segments segments;
  private final StateSet set;
  private final GeneratorAssembly assembly;
  private final FluxExpansion expansion;
  private final RateChecks checks;
  private final RunLimits limits;
  private final Accuracy accuracy;
  private final double span;
  private final int threads;
  private @Nullable ExtrapolatedEuler implicit;
  private double implicitCost;
  private int costedStates;

  /** Explicit steps to take before the next implicit attempt, and after the next that fails. */
  private int explicitSteps;

  private int patience = 1;
  private double longest = Double.POSITIVE_INFINITY;
  private long steps;
  private int shortSteps;
  private double leakBudget;

  /** The probability lost so far, on the accuracy's scale. */
  double loss;

  /** The relative error so far. */
  double relativeError;

  /** The entries of the matrix that have been multiplied, or their equal in solves. */
  double work;

  double mostWork = Double.POSITIVE_INFINITY;

  SegmentIntegrator(
      Segments segments,
      StateSet set,
      GeneratorAssembly assembly,
      FluxExpansion expansion,
      RateChecks checks,
      RunLimits limits,
      Accuracy accuracy,
      double span,
      int threads) {
    this.segments = segments;
    this.set = set;
    this.assembly = assembly;
    this.expansion = expansion;
    this.checks = checks;
    this.limits = limits;
    this.accuracy = accuracy;
    this.span = span;
    this.threads = threads;
  }

  /** The throughput below which a state may go, so that all such at the edge lose little. */
  static double negligible(double loss, RateMatrix matrix) {
    return TRIM_SHARE * loss / Math.max(1, matrix.sinks());
  }

  /** A step's part of a budget: half goes by time, and half by a series in the steps' number. */
  private double share(double length) {
    return (length / span + 20 / Math.pow(steps + 21.0, 2)) / 2;
  }

  /** The vector at a later time of the same segment. */
  DualVector advance(DualVector start, double from, double to) {
    DualVector p = start;
    int leaky = 0;
    for (double time = from; time < to; ) {
      limits.check();
      p.resize(set.size());
      StepGenerator step = generator(p, time, to, longest);
      boolean stiff = isStiff(step, p.width());
      double most =
          stiff
              ? Math.max(implicit().length(), 2 * implicitCost / step.maxExit)
              : UniformizedSeries.mostJumps(accuracy.loss()) / step.maxExit;
      if (step.length > most) {
        step = generator(p, time, to, most);
      }
      StepResult result = stiff ? implicitStep(step, p) : seriesStep(step, p);
      if (result == null || !holds(step, result, leaky++)) {
        continue;
      }
      checks.require(step, set.states(), p, result.vector());
      p = result.vector();
      p.resize(step.matrix.states);
      leaky = 0;
      longest *= 1.5;
      steps++;
      time = step.length == to - time ? to : time + step.length;
    }
    return p;
  }

  /** The generator for the longest step within a limit that divides the time left evenly. */
  private StepGenerator generator(DualVector p, double time, double to, double limit) {
    double shortest = SHORTEST * Math.max(span, Math.abs(time));
    double length = (to - time) / Math.max(1, Math.ceil((to - time) / limit));
    double resolved = segments.dynamics().resolvedUntil(likeliest(p), time, time + length);
    length = resolved < time + length ? resolved - time : length;
    while (true) {
      boolean forced = length <= shortest;
      if ((forced && ++shortSteps > MOST_SHORTEST) || time + length == time) {
        throw RunLimits.stop(
            Status.STEP_UNDERFLOW,
            "The run cannot advance beyond time "
                + Words.number(time)
                + ": its steps are too short.");
      }
      double allowed =
          forced ? Double.POSITIVE_INFINITY : accuracy.relativeError() * share(length) / 2;
      StepGenerator step = assembly.over(set.states(), time, length, allowed);
      if (step != null) {
        return step;
      }
      length /= 2;
      longest = length;
    }
  }

  private int[] likeliest(DualVector p) {
    int best = 0;
    for (int state = 1; state < p.size(); state++) {
      best = p.value(state) > p.value(best) ? state : best;
    }
    return set.states().counts(best);
  }

  private ExtrapolatedEuler implicit() {
    if (implicit == null) {
      implicit = new ExtrapolatedEuler(limits);
    }
    return implicit;
  }

  private boolean isStiff(StepGenerator step, int width) {
    if (step.maxExit * span < STIFF_JUMPS || explicitSteps-- > 0) {
      return false;
    }
    if (Math.abs(step.matrix.states - costedStates) > costedStates / 4) {
      costedStates = step.matrix.states;
      implicitCost = implicit().cost(step, width);
    }
    return step.maxExit * step.length > 2 * implicitCost;
  }

  private @Nullable StepResult implicitStep(StepGenerator step, DualVector p) {
    charge(implicitCost * step.matrix.entries());
    double share = share(step.length);
    StepResult result =
        implicit()
            .advance(
                step,
                p,
                IMPLICIT_SHARE * share * accuracy.loss(),
                share * accuracy.relativeError() / 2);
    // A fast transient is crossed explicitly, with ever rarer attempts to leave it.
    if (result == null && implicit().length() * step.maxExit < 2 * implicitCost) {
      explicitSteps = patience;
      patience = Math.min(2 * patience, 1 << 20);
    } else if (result != null) {
      patience = 1;
    }
    return result;
  }

  private @Nullable StepResult seriesStep(StepGenerator step, DualVector p) {
    charge(UniformizedSeries.terms(step.maxExit * step.length) * step.matrix.entries());
    double share = share(step.length);
    StepResult result =
        UniformizedSeries.advance(
            step,
            p,
            SERIES_SHARE * share * accuracy.loss(),
            share * accuracy.relativeError(),
            threads,
            limits);
    if (result == null) {
      longest = step.length / 2;
    }
    return result;
  }

  private void charge(double entries) {
    work += entries;
    if (work > mostWork) {
      throw RunLimits.stop(Status.TIME_LIMIT, "The solve takes too much work.");
    }
  }

  /** Charges a step whose leak fits the budget, or else grows the set. */
  private boolean holds(StepGenerator step, StepResult result, int earlierLeaks) {
    RateMatrix matrix = step.matrix;
    double[] leaks = new double[matrix.sinks()];
    double leaked = 0;
    for (int sink = 0; sink < leaks.length; sink++) {
      leaks[sink] = result.vector().magnitude(matrix.states + sink);
      leaked += Math.abs(result.vector().value(matrix.states + sink));
    }
    double allowed = leakBudget + LEAK_SHARE * share(step.length) * accuracy.loss();
    double total = Sums.of(leaks, leaks.length);
    if (total > allowed
        && expansion.grow(
            set.states(), step, leaks, allowed, step.length, earlierLeaks == 0 ? 0.25 : 0.5)) {
      return false;
    }
    leakBudget = Math.max(0, allowed - total);
    loss += leaked + result.absolute();
    relativeError += step.relativeError + result.relative();
    double negligible = negligible(accuracy.loss(), matrix);
    for (int state = 0; state < matrix.states; state++) {
      double peak = Math.max(result.peaks()[state], result.vector().magnitude(state));
      set.noteThroughput(state, peak * (1 + step.exit[state] * step.length) / negligible);
    }
    return true;
  }
}
