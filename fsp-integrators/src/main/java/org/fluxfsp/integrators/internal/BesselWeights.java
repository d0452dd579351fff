package org.fluxfsp.integrators.internal;

/**
 * The coefficients c[k] of exp(x (z - 1)) in the polynomials of {@link Chebyshev}, and their
 * integrals over x from 0. With s the law of the difference of two Poisson counts whose means add
 * up to x and have the ratio q, c[0] = s[0] and c[k] = 2 s[k]. For q = 1, s[k] = exp(-x) Ik(x).
 * They are found by Miller's backward recurrence.
 */
final class BesselWeights {
  /** The weights go down to about exp(-150), to outlast polynomials that grow. */
  private static final double DEPTH = 150;

  /** Before their peak, weights this far below it are 0, so that products need not add them up. */
  private static final double NEGLIGIBLE = 1e-40;

  private double[] weights = {};
  private double[] integrals = {};
  private double computedFor = Double.NaN;
  private double computedRatio;
  private int last;

  void compute(double x, double q) {
    if (x == computedFor && q == computedRatio) {
      return;
    }
    computedFor = x;
    computedRatio = q;
    double up = x / (1 + q);
    int peak = (int) (up * (1 - q));
    last = peak + (int) Math.sqrt(2 * DEPTH * x) + 60;
    if (weights.length < last + 2) {
      weights = new double[2 * last];
      integrals = new double[2 * last];
    }
    weights[last + 1] = 0;
    for (int k = last; k > 0; k--) {
      weights[k] = up / (k + q * up * weights[k + 1]); // for now, the ratio to the one before
    }
    multiplyOut(peak);
    integrate(q, total(q));
  }

  /** From the peak outwards, so that nothing overflows. */
  private void multiplyOut(int peak) {
    double weight = 1;
    for (int k = peak; k >= 0; k--) {
      double ratio = weights[k];
      weights[k] = weight;
      weight = k > 0 && weight > NEGLIGIBLE ? weight / ratio : 0;
    }
    for (int k = peak + 1; k <= last; k++) {
      weights[k] *= weights[k - 1];
    }
  }

  /** Over all integers: s[-k] is q^k s[k]. */
  private double total(double q) {
    double above = 0;
    double below = 0;
    for (int k = last; k > 0; k--) {
      above += weights[k];
      below = q * (below + weights[k]);
    }
    return weights[0] + above + below;
  }

  /** Normalises, and integrates s[k]' = (s[k-1] + q s[k+1]) / (1 + q) - s[k] from the far end. */
  private void integrate(double q, double total) {
    double difference = 0;
    double integral = 0;
    for (int k = last; k >= 0; k--) {
      double s = weights[k] / total;
      integral += difference;
      weights[k] = k == 0 ? s : 2 * s;
      integrals[k] = k == 0 ? integral : 2 * integral;
      difference = (1 + q) * s + q * difference;
    }
  }

  /** The last index that is computed; the last twenty or so are too small, and must not be used. */
  int last() {
    return last;
  }

  double weight(int k) {
    return weights[k];
  }

  double integral(int k) {
    return integrals[k];
  }

  /** All the weights, by index. The array must not be changed. */
  double[] weights() {
    return weights;
  }
}
