package org.fluxfsp.core.internal.linear;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Preconditioned BiCGSTAB, restarted from the true residual for as long as that helps. */
final class Iteration implements Method {
  private static final int FIRST_CYCLE = 150;
  private static final int FRUITLESS_CYCLES = 3;

  private final IncompleteFactors matrix;
  private final Runnable checkpoint;
  private final int size;
  private final double[] residual;
  private final double[] shadow;
  private final double[] direction;
  private final double[] image;
  private final double[] step;
  private final double[] stepImage;
  private final double[] trial;
  private double shift;
  private int iterations;

  Iteration(SparseRows rows, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    matrix = new IncompleteFactors(rows);
    size = rows.size();
    residual = new double[size];
    direction = new double[size];
    image = new double[size];
    step = new double[size];
    stepImage = new double[size];
    trial = new double[size];
    // The usual shadow, the first residual, breaks down when that is a single state.
    shadow = new double[size];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < size; i++) {
      shadow[i] = random.nextDouble();
    }
  }

  static Effort effort(int size, double entries, double iterations) {
    return new Effort(
        30 * entries, iterations * (4 * entries + 16.0 * size), 32 * entries + 80.0 * size);
  }

  /** The iterations that the last solve took. */
  int iterations() {
    return iterations;
  }

  @Override
  public void prepare(double newShift) {
    shift = newShift;
    matrix.factorise(shift);
  }

  @Override
  public double solve(double scale, double[] b, double[] x, double tolerance) {
    iterations = 0;
    Arrays.fill(x, 0, size, 0);
    double best = trueResidual(scale, b, x);
    int length = FIRST_CYCLE;
    for (int fruitless = 0; best > tolerance && fruitless < FRUITLESS_CYCLES; ) {
      System.arraycopy(x, 0, trial, 0, size);
      boolean converged = cycle(length, 0.5 * tolerance);
      double reached = trueResidual(scale, b, trial);
      if (!(reached < 0.5 * best)) {
        // A cycle that converged in vain has met the floor that rounding sets.
        fruitless += converged ? FRUITLESS_CYCLES : 1;
        length *= 3;
      }
      if (reached < best) {
        best = reached;
        System.arraycopy(trial, 0, x, 0, size);
      } else {
        trueResidual(scale, b, x);
      }
    }
    return best;
  }

  private double trueResidual(double scale, double[] b, double[] x) {
    matrix.multiply(shift, x, residual);
    double norm = 0;
    for (int i = 0; i < size; i++) {
      residual[i] = scale * b[i] - residual[i];
      norm += Math.abs(residual[i]);
    }
    return norm;
  }

  /** Improves {@link #trial}, and tells whether the running residual came within the tolerance. */
  private boolean cycle(int length, double tolerance) {
    System.arraycopy(residual, 0, direction, 0, size);
    double rho = dot(shadow, residual);
    for (int k = 0; k < length; k++) {
      checkpoint.run();
      iterations++;
      matrix.solve(direction, step);
      matrix.multiply(shift, step, image);
      double alpha = rho / dot(shadow, image);
      if (!Double.isFinite(alpha)) {
        return false;
      }
      if (advance(alpha, image) <= tolerance) {
        return true;
      }
      matrix.solve(residual, step);
      matrix.multiply(shift, step, stepImage);
      double omega = dot(stepImage, residual) / dot(stepImage, stepImage);
      if (!Double.isFinite(omega)) {
        return false;
      }
      if (advance(omega, stepImage) <= tolerance) {
        return true;
      }
      double next = dot(shadow, residual);
      double beta = next / rho * alpha / omega;
      rho = next;
      for (int i = 0; i < size; i++) {
        direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
      }
    }
    return false;
  }

  private double advance(double length, double[] imageOfStep) {
    double norm = 0;
    for (int i = 0; i < size; i++) {
      trial[i] += length * step[i];
      residual[i] -= length * imageOfStep[i];
      norm += Math.abs(residual[i]);
    }
    return norm;
  }

  private double dot(double[] x, double[] y) {
    return Sweeps.dot(x, 0, y, 0, size);
  }
}
