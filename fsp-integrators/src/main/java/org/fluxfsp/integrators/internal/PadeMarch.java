package org.fluxfsp.integrators.internal;

import java.util.Arrays;

/**
 * Integrates u' = (I - H^-1) u from the first unit vector, in equal strides. A stride is the
 * L-stable (5, 6) Padé approximant, squared a fixed number of times. H is never inverted, so
 * stiffness costs no accuracy, as it would if the squarings had to bring the norm down.
 */
final class PadeMarch {
  static final int STRIDES = 16;

  /** Enough to follow an oscillation for as long as the least damped one lasts. */
  private static final int SQUARINGS = 4;

  // The approximant is 1 + z Re(sum of weight / (z - pole)).
  private static final double[] POLE_RE = {7.49063752880963, 6.47051493670157, 4.0388475344888};
  private static final double[] POLE_IM = {1.621502388778394, 4.900121147421387, 8.345600414872216};
  private static final double[] WEIGHT_RE = {
    -3.348821469688606, 0.9810796244982661, 1.3677418451903398
  };
  private static final double[] WEIGHT_IM = {
    -244.32561323064888, 93.56277127820192, -9.766459121099855
  };

  private final ShiftedHessenberg system;
  private final double[][] states;
  private final double[][] integrals;
  private final double[] column;

  /** The propagator less the identity, which keeps the digits of slow modes. By columns. */
  private double[][] change;

  private double[][] spare;
  private int size;

  PadeMarch(int capacity) {
    system = new ShiftedHessenberg(capacity);
    states = new double[STRIDES + 1][capacity];
    integrals = new double[STRIDES + 1][capacity];
    column = new double[capacity];
    change = new double[capacity][capacity];
    spare = new double[capacity][capacity];
    states[0][0] = 1;
  }

  /** The solution after some strides. */
  double[] state(int stride) {
    return states[stride];
  }

  /** H^-1 times the solution, integrated over some strides. */
  double[] integral(int stride) {
    return integrals[stride];
  }

  /** Marches to the time {@code end}, for the H with these columns. */
  void run(double[][] hessenberg, int order, double end) {
    size = order;
    double[] first = integrals[1];
    approximate(hessenberg, end / (STRIDES << SQUARINGS), first);
    for (int k = 0; k < SQUARINGS; k++) {
      System.arraycopy(first, 0, column, 0, size);
      apply(column, 2, column, first);
      for (int j = 0; j < size; j++) {
        apply(change[j], 2, change[j], spare[j]);
      }
      double[][] squared = spare;
      spare = change;
      change = squared;
    }
    for (int stride = 0; stride < STRIDES; stride++) {
      apply(states[stride], 1, states[stride], states[stride + 1]);
    }
    for (int stride = 1; stride < STRIDES; stride++) {
      for (int i = 0; i < size; i++) {
        column[i] = first[i] + integrals[stride][i];
      }
      apply(integrals[stride], 1, column, integrals[stride + 1]);
    }
  }

  /** Sets the change and the integral for one short step h. */
  private void approximate(double[][] hessenberg, double h, double[] integral) {
    for (int j = 0; j < size; j++) {
      Arrays.fill(spare[j], 0, size, 0);
    }
    for (int k = 0; k < POLE_RE.length; k++) {
      double real = h - POLE_RE[k];
      double scale = h / (real * real + POLE_IM[k] * POLE_IM[k]);
      double re = real * scale;
      double im = POLE_IM[k] * scale;
      system.factorise(hessenberg, size, re, im);
      addInverse(WEIGHT_RE[k] * re - WEIGHT_IM[k] * im, WEIGHT_RE[k] * im + WEIGHT_IM[k] * re);
    }
    System.arraycopy(spare[0], 0, integral, 0, size);
    for (int j = 0; j < size; j++) {
      multiplyLessIdentity(hessenberg[j], j, change[j]);
    }
  }

  private void addInverse(double weightRe, double weightIm) {
    for (int j = 0; j < size; j++) {
      system.solve(j);
      double[] sum = spare[j];
      for (int i = 0; i < size; i++) {
        sum[i] += weightRe * system.re[i] - weightIm * system.im[i];
      }
    }
  }

  /** out = spare (H - I) e_j, where {@code h} is column j of H. */
  private void multiplyLessIdentity(double[] h, int j, double[] out) {
    Arrays.fill(out, 0, size, 0);
    for (int k = Math.min(j + 1, size - 1); k >= 0; k--) {
      double weight = k == j ? h[k] - 1 : h[k];
      double[] source = spare[k];
      for (int i = 0; i < size; i++) {
        out[i] += weight * source[i];
      }
    }
  }

  /** out = change x + a y. */
  private void apply(double[] x, double a, double[] y, double[] out) {
    for (int i = 0; i < size; i++) {
      out[i] = a * y[i];
    }
    int k = 0;
    for (; k + 4 <= size; k += 4) {
      addFour(x, k, out);
    }
    for (; k < size; k++) {
      double weight = x[k];
      double[] source = change[k];
      for (int i = 0; i < size; i++) {
        out[i] += weight * source[i];
      }
    }
  }

  private void addFour(double[] x, int k, double[] out) {
    double[] a = change[k];
    double[] b = change[k + 1];
    double[] c = change[k + 2];
    double[] d = change[k + 3];
    double xa = x[k];
    double xb = x[k + 1];
    double xc = x[k + 2];
    double xd = x[k + 3];
    for (int i = 0; i < size; i++) {
      out[i] += (xa * a[i] + xb * b[i]) + (xc * c[i] + xd * d[i]);
    }
  }
}
