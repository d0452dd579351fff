package org.fluxfsp.core.internal.linear;

/** The inner loops of triangular solves, on stretches of arrays. */
final class Sweeps {
  private Sweeps() {}

  /** y += a x. */
  static void addScaled(double a, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] += a * x[xFrom + i];
    }
  }

  /** x . y, in four sums that do not wait for each other. */
  static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = length;
    for (; i >= 4; i -= 4) {
      s3 += x[xFrom + i - 1] * y[yFrom + i - 1];
      s2 += x[xFrom + i - 2] * y[yFrom + i - 2];
      s1 += x[xFrom + i - 3] * y[yFrom + i - 3];
      s0 += x[xFrom + i - 4] * y[yFrom + i - 4];
    }
    double sum = s3 + s2 + s1 + s0;
    while (--i >= 0) {
      sum += x[xFrom + i] * y[yFrom + i];
    }
    return sum;
  }
}
