package org.fluxfsp.integrators.internal;

import static org.fluxfsp.integrators.internal.Legs.STRIDES;
import static org.fluxfsp.integrators.internal.ShiftInvertBasis.FLOOR;
import static org.fluxfsp.integrators.internal.ShiftInvertBasis.MAX_SIZE;

import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Integration;
import org.fluxfsp.strategy.Propagation;
import org.jspecify.annotations.Nullable;

/**
 * Shift-and-invert Krylov with a proved l1 bound, under an absorbing boundary. The curve q = Z V y
 * has a residual in the basis's remainder w alone, with no A in it. The basis starts from Z p and
 * not from p, so that it need not resolve how fast reactions mend what pruning disturbed. In return
 * q(0) misses p by a multiple of (I - gamma A) w, most of which the chain forgets: the l1 norm of A
 * exp(A t) is at most the root of 2 rate / (e t).
 */
final class ProvedShiftInvert {
  /**
   * The length of a leg in units of gamma: what is aimed at, and what still suits. Of 12, 24 and
   * 48, 24 took the least work on Robertson's and enzyme networks.
   */
  private static final double RATIO = 24;

  private static final double LEAST_RATIO = RATIO / 2;
  private static final double MOST_RATIO = RATIO * 2;

  /**
   * The rounding of one leg that a user who insists gets charged, rather than ever shorter legs.
   */
  private static final double INSISTED_FLOOR = 1e-12;

  /** A basis is given up when this many vectors in a row have not halved its remainder. */
  private static final int STAGNATION = 10;

  /**
   * After a transient, a leg is at most this many times the last, whose modes have died by then.
   */
  private static final double MOST_GROWTH = 16;

  /** The longest leg to try after a failure, as a share of it, and how that lifts with each leg. */
  private static final double BELOW_FAILURE = 0.6;

  private static final double RECOVERY = 1.12;

  /** It lifts faster after a leg whose basis was less than this share of a full one. */
  private static final double ROOMY_BASIS = 0.75;

  private final ShiftInvertBasis basis;
  private final ResidualBound bound = new ResidualBound();
  private final double[] coordinates = new double[MAX_SIZE + 1];

  /** The longest leg that a full basis is expected to cover. */
  private double reach = Double.POSITIVE_INFINITY;

  private double ceiling = Double.POSITIVE_INFINITY;
  private double failed;
  private int failures;

  /** The integral of the residual over the size of the mismatch, as it was last found. */
  private double residualFactor = 10;

  private double smallWork;

  ProvedShiftInvert(ShiftInvertBasis basis) {
    this.basis = basis;
  }

  /** The entries multiplied so far in the small problems. */
  double smallWork() {
    return smallWork;
  }

  /** Lets the next leg be as long as its step. */
  void forgetReach() {
    reach = Double.POSITIVE_INFINITY;
    ceiling = reach;
    failures = 0;
  }

  /** The legs that this much time is expected to take. */
  double legs(double dt) {
    return Math.max(1, Math.ceil(dt / reach - 0.1));
  }

  /**
   * Tries one leg, of at most this length, which ends at the outflow limit. Null if it failed, and
   * left the vector alone; the next one will be shorter.
   *
   * @param leastShare the part of the tolerance that even a very short leg may take
   * @param mustMove whether to take one stride, and not none, if every stride is over the limit
   */
  @Nullable Propagation advance(
      Integration task, double span, double leastShare, boolean mustMove) {
    Propagation result = new Leg(task, span, leastShare, mustMove).run();
    if (result == null) {
      failed = span;
      // A transient may need a leg shorter by many orders of magnitude.
      reach = span / Math.pow(3, Math.min(8, 1 << Math.min(3, failures++)));
    } else {
      // If a somewhat shorter leg will do, the distribution's speed was the cause, and that lasts.
      double recovery = Math.max(RECOVERY, Math.sqrt(ROOMY_BASIS * MAX_SIZE / basis.size()));
      ceiling = failures == 1 ? BELOW_FAILURE * failed : recovery * ceiling;
      ceiling = failures > 1 ? Double.POSITIVE_INFINITY : ceiling;
      failures = 0;
      double growth = Math.pow((double) MAX_SIZE / basis.size(), 3);
      if (result.dt() == span) {
        reach = Math.min(ceiling, Math.max(reach, span * Math.min(MOST_GROWTH, RECOVERY * growth)));
      }
    }
    return result;
  }

  private final class Leg {
    private final Integration task;
    private final Generator generator;
    private final double span;
    private final double leastShare;
    private final boolean mustMove;
    private final double gamma;
    private final double mass;
    private double startResidual;
    private double startNorm;

    /** The l1 norms of w and of (I - gamma A) w. */
    private double remainder;

    private double stiffRemainder;

    /** The magnitude of the outflux of w. */
    private double outflux;

    Leg(Integration task, double span, double leastShare, boolean mustMove) {
      this.mustMove = mustMove;
      this.task = task;
      this.span = span;
      this.leastShare = leastShare;
      generator = task.generator();
      mass = generator.norm1(task.vector());
      double ratio = span / generator.resolvent().gamma();
      gamma =
          ratio >= LEAST_RATIO && ratio <= MOST_RATIO
              ? generator.resolvent().gamma()
              : span / RATIO;
    }

    @Nullable Propagation run() {
      double solveTolerance = 0.01 * allowed(span) * gamma / span;
      startResidual = basis.startFromImage(generator, task.vector(), gamma, solveTolerance);
      if (!(basis.length() > 0)) {
        return null;
      }
      startNorm = generator.norm1(basis.vector(0));
      double best = Double.POSITIVE_INFINITY;
      double time = span;
      for (int idle = 0; idle < STAGNATION && !basis.full(); idle++) {
        basis.extend(generator, solveTolerance);
        double weight = basis.length() * basis.lastOfInverse();
        remainder = generator.norm1(basis.remainder());
        if (weight * remainder < best / 2) {
          best = weight * remainder;
          idle = -1;
        }
        // Tests in order of their cost, each of which the bound would fail too.
        double rest = residualFactor * weight * remainder;
        if (rest > allowed(time) && !basis.full()) {
          continue;
        }
        double[] scratch = generator.workspace(basis.size() + 1);
        generator.multiply(1, -gamma, basis.remainder(), scratch);
        stiffRemainder = generator.norm1(scratch);
        outflux = Math.abs(generator.outflux(basis.remainder()));
        if ((basis.full() ? 0 : rest) + weight * forgotten(time) > allowed(time)) {
          continue;
        }
        boolean marched = bound.march(basis, remainder, span / gamma);
        smallWork += bound.work();
        if (!marched) {
          continue;
        }
        int stride = lastWithinLimit();
        time = span / STRIDES * stride;
        double truncation = truncation(stride, time);
        double rounding = 2 * startNorm * basis.length() * bound.rounding(stride);
        double factor = basis.length() * bound.residual(stride) / (weight * remainder);
        if (factor > 0 && factor < Double.POSITIVE_INFINITY) {
          residualFactor = Math.min(2 * factor, 10 * residualFactor);
        }
        double excused = task.certify() ? INSISTED_FLOOR * mass : FLOOR * mass;
        if (truncation + Math.max(0, rounding - excused) <= allowed(time)) {
          return finish(stride, time, truncation + rounding);
        }
      }
      residualFactor = Math.min(residualFactor, 100);
      return null;
    }

    /** At least the l1 norm of exp(A t) (I - gamma A) w. */
    private double forgotten(double time) {
      double smoothing = Math.sqrt(2 * generator.maxExitRate() / (Math.E * time));
      return Math.min(stiffRemainder, remainder + gamma * (remainder * smoothing + outflux));
    }

    /** The error of the vector and the outflow, as the outflow is one more state of a chain. */
    private double truncation(int stride, double time) {
      int last = basis.size() - 1;
      double mismatch =
          Math.abs(bound.firstColumn(last)) * forgotten(time)
              + Math.abs(bound.state(0)[last]) * remainder;
      for (int j = 0; j <= last; j++) {
        mismatch += basis.solveResidual(j) * Math.abs(bound.firstColumn(j));
      }
      return startResidual + basis.length() * (mismatch + bound.residual(stride));
    }

    private int lastWithinLimit() {
      int stride = STRIDES;
      while (stride > 1 && outflow(stride) > task.outflowLimit(span / STRIDES * stride)) {
        stride--;
      }
      return stride;
    }

    private double outflow(int stride) {
      return Math.max(0, gamma * basis.length() * bound.outflow(stride));
    }

    private Propagation finish(int stride, double time, double error) {
      if (!mustMove && outflow(stride) > task.outflowLimit(time)) {
        return Propagation.bounded(0, 0, 0);
      }
      basis.image(bound.state(stride), coordinates);
      basis.combine(generator, coordinates, basis.size() + 1, task.vector());
      return Propagation.bounded(time, outflow(stride), error);
    }

    private double allowed(double time) {
      return Math.max(Math.max(time / task.dt(), leastShare) * task.tolerance(), FLOOR * mass);
    }
  }
}
