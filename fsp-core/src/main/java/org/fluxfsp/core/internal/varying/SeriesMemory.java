package org.fluxfsp.core.internal.varying;

import java.util.function.Supplier;
import org.fluxfsp.core.internal.kernel.Kernel;
import org.fluxfsp.core.internal.kernel.Kernels;
import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.varying.SeriesWeights.Basis;

/**
 * Multiplies one series for each factor by that factor's polynomial in time, and adds them up, term
 * by term. If h[k] are the terms of a function, those of x times it are k h[k-1] in the Poisson
 * basis, and 2k (h[k-1] + h[k-3] + ...) in the Chebyshev basis, with h[0] halved. So each level of
 * Horner's rule needs two running sums, over the even and the odd terms.
 */
final class SeriesMemory implements WorkerPool.Job {
  /** By factor: the latest term of its series, which the caller writes. */
  final double[][] inputs;

  /** At [k % 2][n - 1]: the running sum, up to term k, of the level that begins with power n. */
  final double[][][] sums;

  private final SeriesPlan plan;
  private final double[][] polynomials;
  private final int degree;

  /** The weight of a running sum's earlier terms. */
  private final double carry;

  private int index;
  private double step;

  /** The weight with which the inputs enter the running sums. */
  private double first;

  private double weight;
  private double keep;
  private double[] target = {};

  /** The vectors must be the generator's workspaces, filled with zeros. */
  SeriesMemory(SeriesPlan plan, Supplier<double[]> vectors) {
    this.plan = plan;
    polynomials = plan.rates().polynomials;
    degree = plan.rates().degree();
    carry = plan.basis() == Basis.CHEBYSHEV ? 1 : 0;
    inputs = new double[polynomials.length][];
    for (int j = 0; j < inputs.length; j++) {
      inputs[j] = vectors.get();
    }
    sums = new double[2][degree][];
    for (int n = 0; n < 2 * degree; n++) {
      sums[n % 2][n / 2] = vectors.get();
    }
  }

  /** Makes {@link #run} take the inputs as term k, and set y = a x (term k of the sum) + b y. */
  void aim(int k, double a, double b, double[] y) {
    index = k;
    step = step(k);
    first = k == 0 ? 1.0 / plan.basis().order : 1;
    weight = a;
    keep = b;
    target = y;
  }

  private double step(int k) {
    return plan.basis().order * k / plan.jumps();
  }

  @Override
  public void run(int chunk, int from, int to) {
    // The generator's vectors are padded with zeros beyond a whole block.
    int end = (to + Kernel.LANES - 1) & -Kernel.LANES;
    Kernel kernel = Kernels.current();
    double[][] own = sums[index % 2];
    double[][] other = sums[1 - index % 2];
    double[] input = inputs[0];
    for (int n = 0; n <= degree; n++) {
      // y = a (the inputs times their coefficients of power n) + b (the next level's sum) + c y
      double a = n == 0 ? weight : first;
      double b = n == degree ? 0 : n == 0 ? weight * step : step;
      double c = n == 0 ? keep : carry;
      double[] y = n == 0 ? target : own[n - 1];
      double[] next = n == degree ? input : other[n];
      // With nothing to keep, y is not read: it may hold what is not a number.
      kernel.mix(from, end, a * coefficient(0, n), input, b, next, c, c == 0 ? input : y, y);
      for (int j = 1; j < inputs.length; j++) {
        if (n < polynomials[j].length) {
          kernel.mix(from, end, a * polynomials[j][n], inputs[j], 0, y, 1, y, y);
        }
      }
    }
  }

  /**
   * The same recurrence on single numbers, for the term that was last aimed at.
   *
   * @param numbers by factor, the term of its series
   * @param running their running sums, laid out as {@link #sums} are
   * @return the term of the sum
   */
  double advance(double[] numbers, double[][] running) {
    double[] own = running[index % 2];
    double[] other = running[1 - index % 2];
    double term = 0;
    for (int n = 0; n <= degree; n++) {
      double direct = 0;
      for (int j = 0; j < numbers.length; j++) {
        direct += coefficient(j, n) * numbers[j];
      }
      double higher = n == degree ? 0 : step * other[n];
      if (n == 0) {
        term = direct + higher;
      } else {
        own[n - 1] = first * direct + higher + carry * own[n - 1];
      }
    }
    return term;
  }

  private double coefficient(int factor, int power) {
    return power < polynomials[factor].length ? polynomials[factor][power] : 0;
  }

  /**
   * The sum goes on after the inputs' last term. This bounds the integral of the residual that it
   * leaves, by running the recurrence on the norms of the {@link #sums}, which it overwrites.
   */
  double residual(SeriesWeights weights, double[][] norms) {
    double residual = 0;
    for (int k = index + 1; degree > 0 && k <= weights.last() && weights.integral(k) > 0; k++) {
      double[] own = norms[k % 2];
      double[] other = norms[1 - k % 2];
      double factor = step(k);
      residual += weights.integral(k) * factor * other[0];
      for (int n = 0; n < degree; n++) {
        own[n] = carry * own[n] + (n + 1 < degree ? factor * other[n + 1] : 0);
      }
    }
    return residual;
  }
}
