package org.fluxfsp.integrators.internal;

import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Integration;
import org.fluxfsp.strategy.Propagation;
import org.jspecify.annotations.Nullable;

/**
 * An integrator that sums a series of polynomials in P = I + A / rate, piece by piece. The outflow
 * of any shorter piece follows from the same polynomials, so finding where a leak limit is met
 * takes no products; only the piece up to there is summed again.
 */
abstract class Series implements ExpIntegrator {
  private static final int BISECTIONS = 10;
  private static final int MAX_HALVINGS = 200;

  /** The longest piece to try, in jumps: rate x time. */
  abstract double longestPiece(boolean limited);

  /**
   * The image of the task's vector after this many jumps, in a workspace. Null if the series does
   * not converge well, and will be more careful at the next try.
   */
  abstract double @Nullable [] sum(Integration task, double jumps, double tolerance);

  /** The error of the latest sum. */
  abstract double error();

  /** The outflow after at most as many jumps as the latest sum had. */
  abstract double outflow(double jumps);

  @Override
  public final Propagation integrate(Integration task) {
    double dt = task.dt();
    double rate = task.generator().maxExitRate();
    if (rate * dt < Double.MIN_NORMAL) {
      return Propagation.bounded(dt, task.generator().outflux(task.vector()) * dt, 0);
    }
    boolean limited = Double.isFinite(task.outflowLimit(dt));
    double time = 0;
    double end = dt;
    double outflow = 0;
    double error = 0;
    while (time < end) {
      double pieces = Math.ceil((end - time) * rate / longestPiece(limited));
      double later = pieces > 1 ? time + (end - time) / pieces : end;
      double jumps = rate * (later - time);
      double[] result = sum(task, jumps, task.tolerance() * (later - time) / dt);
      if (result == null) {
        continue;
      }
      double leaked = outflow(jumps);
      if (limited && outflow + leaked > task.outflowLimit(later)) {
        limited = false;
        end = lastWithinLimit(task, time, later, outflow);
        continue;
      }
      task.generator().scale(1, result, task.vector());
      time = later;
      outflow += leaked;
      error += error();
    }
    return Propagation.bounded(end, outflow, error);
  }

  private double lastWithinLimit(Integration task, double start, double end, double before) {
    double rate = task.generator().maxExitRate();
    double low = start;
    double high = end;
    for (int found = 0, tries = 0; found < BISECTIONS && tries < MAX_HALVINGS; tries++) {
      double middle = (low + high) / 2;
      if (before + outflow(rate * (middle - start)) > task.outflowLimit(middle)) {
        high = middle;
      } else {
        low = middle;
      }
      found += low > 0 ? 1 : 0;
    }
    return low > 0 ? low : high;
  }
}
