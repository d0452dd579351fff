package org.fluxfsp.integrators.internal;

import java.util.Arrays;
import org.fluxfsp.strategy.Generator;

/**
 * An Arnoldi basis V of Z = (I - gamma A)^-1, with Z V = V H + w e'. Vector j is q_j(Z) applied to
 * the first, for polynomials q_j whose values at a few points give the error of an approximation.
 */
final class ShiftInvertBasis {
  static final int MAX_SIZE = 48;

  /**
   * The error is sampled along the edge of a sector about the negative axis, and so bounded within
   * it. Samples on the axis alone would miss oscillations: the basis then settles on their average.
   * This is the least ratio of decay to frequency that the sector holds.
   */
  private static final double DAMPING = 0.02;

  /** The imaginary parts of gamma times the eigenvalues sampled. */
  private static final double[] FREQUENCY = {0.02, 0.08, 0.2, 0.45, 1, 2.2, 5, 11, 24, 60, 300};

  private static final int SAMPLES = FREQUENCY.length;

  /** What is left of a vector after this much cancellation is no longer orthogonal to the rest. */
  private static final double CANCELLED = 1e-6;

  /** H, by columns. */
  final double[][] hessenberg = new double[MAX_SIZE][MAX_SIZE + 1];

  private final double[][] vectors = new double[MAX_SIZE + 1][];
  private final double[][] polynomialRe = new double[SAMPLES][MAX_SIZE + 1];
  private final double[][] polynomialIm = new double[SAMPLES][MAX_SIZE + 1];
  private final double[] outfluxOfImage = new double[MAX_SIZE];
  private final double[] solveError = new double[MAX_SIZE];
  private int size;
  private double gamma;
  private double length;
  private double remainder;
  private int states;

  /** Starts from a vector whose l1 norm, {@code mass}, is not zero. */
  void start(Generator generator, double[] p, double mass, double newGamma) {
    gamma = newGamma;
    size = 0;
    states = generator.size();
    double[] first = generator.workspace(0);
    // In two stages, since the square of a tiny mass would underflow.
    generator.scale(1 / mass, p, first);
    double norm = Math.sqrt(generator.dot(first, first));
    generator.scale(1 / norm, first, first);
    length = mass * norm;
    vectors[0] = first;
    for (int s = 0; s < SAMPLES; s++) {
      polynomialRe[s][0] = 1;
      polynomialIm[s][0] = 0;
    }
  }

  int size() {
    return size;
  }

  /** Whether no vector can be added. */
  boolean full() {
    return size == Math.min(MAX_SIZE, states)
        || (size > 0 && !(hessenberg[size - 1][size] > 1e-16));
  }

  /** Whether the last vector added so little that the basis may hold the solution exactly. */
  boolean nearlyInvariant() {
    return hessenberg[size - 1][size] < 1e-10;
  }

  /** Adds a vector, by a solve that may spoil the result by about {@code tolerance}. */
  void extend(Generator generator, double tolerance) {
    int j = size;
    if (j > 0) {
      normaliseLast(generator);
    }
    double[] w = generator.workspace(j + 1);
    vectors[j + 1] = w;
    solveError[j] = generator.resolvent().solve(gamma, vectors[j], w, tolerance / length);
    outfluxOfImage[j] = generator.outflux(w);
    double[] column = hessenberg[j];
    Arrays.fill(column, 0, j + 1, 0);
    orthogonalise(generator, w, column);
    if (column[j + 1] < CANCELLED) {
      orthogonalise(generator, w, column);
    }
    remainder = Double.NaN;
    for (int s = 0; s < SAMPLES; s++) {
      extendPolynomial(s, column);
    }
    size++;
  }

  private void orthogonalise(Generator generator, double[] w, double[] column) {
    for (int i = size; i >= 0; i--) {
      double part = generator.dot(vectors[i], w);
      generator.addScaled(-part, vectors[i], w);
      column[i] += part;
    }
    column[size + 1] = Math.sqrt(generator.dot(w, w));
  }

  private void normaliseLast(Generator generator) {
    double inverse = 1 / hessenberg[size - 1][size];
    generator.scale(inverse, vectors[size], vectors[size]);
    for (int s = 0; s < SAMPLES; s++) {
      polynomialRe[s][size] *= inverse;
      polynomialIm[s][size] *= inverse;
    }
  }

  private void extendPolynomial(int s, double[] column) {
    double[] re = polynomialRe[s];
    double[] im = polynomialIm[s];
    double a = 1 + DAMPING * FREQUENCY[s];
    double b = FREQUENCY[s];
    double inverse = 1 / (a * a + b * b);
    double nextRe = (a * re[size] - b * im[size]) * inverse;
    double nextIm = (a * im[size] + b * re[size]) * inverse;
    for (int i = 0; i <= size; i++) {
      nextRe -= column[i] * re[i];
      nextIm -= column[i] * im[i];
    }
    re[size + 1] = nextRe;
    im[size + 1] = nextIm;
  }

  /**
   * The l1 error of V u as the solution at this time. The error is exactly g(Z) w for a scalar
   * function g, whose largest sampled value stands in for the norm of g(Z).
   */
  double error(Generator generator, double[] u, double time) {
    if (Double.isNaN(remainder)) {
      remainder = generator.norm1(vectors[size]);
    }
    for (int j = 0; j < size; j++) {
      // The l1 norm never grows, so the l2 norm stays within the root of the number of states.
      if (!(u[j] * u[j] <= 4.0 * states)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double x = time / gamma;
    double worst = 0;
    for (int s = 0; s < SAMPLES; s++) {
      double[] re = polynomialRe[s];
      double[] im = polynomialIm[s];
      double decay = Math.exp(-x * DAMPING * FREQUENCY[s]);
      double missRe = decay * Math.cos(x * FREQUENCY[s]);
      double missIm = decay * Math.sin(x * FREQUENCY[s]);
      for (int j = 0; j < size; j++) {
        missRe -= u[j] * re[j];
        missIm -= u[j] * im[j];
      }
      double divisor = re[size] * re[size] + im[size] * im[size];
      if (divisor < Double.POSITIVE_INFINITY) {
        worst = Math.max(worst, (missRe * missRe + missIm * missIm) / divisor);
      }
    }
    return length * remainder * Math.sqrt(worst);
  }

  /** What inexact solves add to the error, given {@link PadeMarch#integral}. */
  double solveError(double[] integral) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      sum += solveError[j] * Math.abs(integral[j]);
    }
    return length * sum;
  }

  /**
   * The outflow, given {@link PadeMarch#integral}. Taken through Z, it matches the loss of mass,
   * however fast the boundary.
   */
  double outflow(double[] integral) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      sum += outfluxOfImage[j] * integral[j];
    }
    return length * sum * gamma;
  }

  /** p = V u, at the scale of the starting vector. */
  void combine(Generator generator, double[] u, double[] p) {
    generator.scale(length * u[0], vectors[0], p);
    for (int j = 1; j < size; j++) {
      generator.addScaled(length * u[j], vectors[j], p);
    }
  }
}
