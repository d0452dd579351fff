package org.fluxfsp.integrators.internal;

import java.util.Arrays;
import java.util.Objects;
import org.fluxfsp.strategy.Integration;
import org.jspecify.annotations.Nullable;

/**
 * Solves y' = H y in a Krylov basis, for as long as the residual bound and the leak limit allow. H
 * is tridiagonal, and each stride is a uniformization series in P = I + H / rate. The same series,
 * with magnitudes, bounds the integral of |y[last]|, so the bound rests on no sampling.
 */
final class KrylovMarch {
  /** Longer strides are cheaper, but their terms cancel and the bound on |y[last]| loosens. */
  private static final double STRIDE_JUMPS = 16;

  /** How often a stride that does not fit is halved, once the march has moved at all. */
  private static final int REFINEMENTS = 4;

  private static final int MAX_HALVINGS = 200;

  /** A march makes no product, so it ends now and then to let the run's limits be checked. */
  private static final int MAX_STRIDES = 4000;

  private static final double SERIES_TAIL = 1e-17;
  private static final double ROUNDING = Math.ulp(1.0);

  /** The most by which the coefficients may outgrow the vector; beyond it they cancel too much. */
  private static final double MAX_GROWTH = 1e3;

  // Row i of H is lower[i], diagonal[i], upper[i], with entry 0 of every array as padding.
  private final double[] lower;
  private final double[] diagonal;
  private final double[] upper;
  private final double[] outflux;
  private final double[] start;
  private final double[] end;
  private final double[] integral;
  private final double[] coefficients;
  private double[] term;
  private double[] nextTerm;
  private final PoissonWeights poisson = new PoissonWeights();

  private @Nullable Integration task;

  // What has been committed, and where the latest run got to.
  private double time;
  private double outflow;
  private double error;
  private boolean finished;
  private double runTime;
  private double runOutflow;
  private double runError;
  private boolean runFinished;
  private int size;

  KrylovMarch(int maxDimension) {
    int length = maxDimension + 2;
    lower = new double[length];
    diagonal = new double[length];
    upper = new double[length];
    outflux = new double[length];
    start = new double[length];
    end = new double[length];
    integral = new double[length];
    coefficients = new double[length];
    term = new double[length];
    nextTerm = new double[length];
  }

  void begin(Integration next) {
    task = next;
    time = 0;
    outflow = 0;
    error = 0;
    finished = false;
  }

  /** Column j of H, and the outflux of basis vector j. */
  void setColumn(int j, double above, double on, double below, double vectorOutflux) {
    upper[j] = above;
    diagonal[j + 1] = on;
    lower[j + 2] = below;
    outflux[j + 1] = vectorOutflux;
  }

  /**
   * Marches from beta e1 in the first {@code dimension} vectors, and returns the time reached.
   *
   * @param residual the l1 norm of the residual for a last coefficient of 1
   * @param mustMove whether the basis will not be extended, so that the march has to advance
   */
  double run(int dimension, double beta, double residual, boolean mustMove) {
    Integration step = Objects.requireNonNull(task);
    size = dimension;
    Arrays.fill(start, 0);
    start[1] = beta;
    runTime = time;
    runOutflow = outflow;
    runError = error;
    runFinished = false;
    double rate = norm(step.dt());
    double stride = STRIDE_JUMPS / rate;
    boolean leaking = false;
    int refinements = 0;
    for (int strides = 0, halvings = 0;
        strides < MAX_STRIDES && refinements <= REFINEMENTS;
        strides++) {
      boolean toEnd = stride >= step.dt() - runTime;
      stride = toEnd ? step.dt() - runTime : stride;
      double later = toEnd ? step.dt() : runTime + stride;
      double cost = residual * stride(rate, rate * stride);
      double leaked = runOutflow + dot(outflux, integral);
      boolean exact =
          runError + cost <= allowedError(step, later) && magnitude(end) <= MAX_GROWTH * beta;
      boolean tight = leaked <= step.outflowLimit(later);
      if ((exact && tight) || (halvings == MAX_HALVINGS && runTime == time)) {
        System.arraycopy(end, 1, start, 1, size);
        runTime = later;
        runOutflow = leaked;
        runError += cost;
        if (toEnd || halvings == MAX_HALVINGS) {
          leaking = true;
          break;
        }
      } else if (!exact && !mustMove) {
        leaking = false;
        break;
      } else {
        leaking = exact;
        stride /= 2;
        halvings++;
        refinements += runTime > time || (leaking && time > 0) ? 1 : 0;
      }
    }
    runFinished = leaking;
    // Summing the basis rounds in proportion to the coefficients.
    runError += ROUNDING * Math.max(0, magnitude(start) / beta - 4);
    return runTime;
  }

  /** What is left of the step's tolerance, in proportion to time. */
  private double allowedError(Integration step, double later) {
    double left = Math.max(step.tolerance() - error, step.tolerance() * (1 - time / step.dt()));
    return error + left * (later - time) / (step.dt() - time);
  }

  /** The largest row sum of |H|, or enough to make one stride of the step. */
  private double norm(double dt) {
    double largest = 1e-3 / dt;
    for (int i = 1; i <= size; i++) {
      largest =
          Math.max(
              largest,
              Math.abs(lower[i]) + Math.abs(diagonal[i]) + (i < size ? Math.abs(upper[i]) : 0));
    }
    return largest;
  }

  /** Fills in y at the end of a stride and its integral; returns a bound on that of |y[last]|. */
  private double stride(double rate, double jumps) {
    poisson.compute(jumps, SERIES_TAIL * Math.min(1, jumps));
    System.arraycopy(start, 0, term, 0, size + 2);
    nextTerm[size + 1] = 0;
    Arrays.fill(end, 0);
    Arrays.fill(integral, 0);
    double bound = 0;
    for (int k = 0; k <= poisson.last(); k++) {
      double dwell = poisson.tail(k) / rate;
      bound += dwell * Math.abs(term[size]);
      addTerm(poisson.weight(k), dwell, 1 / rate);
    }
    return bound;
  }

  private void addTerm(double weight, double dwell, double scale) {
    double[] z = term;
    double[] next = nextTerm;
    for (int i = 1; i <= size; i++) {
      end[i] += weight * z[i];
      integral[i] += dwell * z[i];
      next[i] = z[i] + scale * (lower[i] * z[i - 1] + diagonal[i] * z[i] + upper[i] * z[i + 1]);
    }
    term = next;
    nextTerm = z;
  }

  private double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 1; i <= size; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  private double magnitude(double[] y) {
    double sum = 0;
    for (int i = 1; i <= size; i++) {
      sum += Math.abs(y[i]);
    }
    return sum;
  }

  /** Whether the latest run got to the end of the step, or to the leak limit. */
  boolean reachedEnd() {
    return runFinished;
  }

  /** Keeps the latest run, and returns the coefficients of the basis at its end. */
  double[] commit() {
    time = runTime;
    outflow = runOutflow;
    error = runError;
    finished = runFinished;
    System.arraycopy(start, 1, coefficients, 0, size);
    return coefficients;
  }

  boolean isFinished() {
    return finished;
  }

  double time() {
    return time;
  }

  double timeLeft() {
    return Objects.requireNonNull(task).dt() - time;
  }

  double outflow() {
    return outflow;
  }

  double error() {
    return error;
  }
}
