package org.fluxfsp.integrators.internal;

/** The factors of H - mu I for a small real Hessenberg matrix H and a complex mu. */
final class ShiftedHessenberg {
  private final double[][] upperRe;
  private final double[][] upperIm;
  private final double[] multiplierRe;
  private final double[] multiplierIm;
  private final boolean[] swapped;
  private int size;

  /** The last solution. */
  final double[] re;

  final double[] im;

  ShiftedHessenberg(int capacity) {
    upperRe = new double[capacity][capacity + 1];
    upperIm = new double[capacity][capacity + 1];
    multiplierRe = new double[capacity];
    multiplierIm = new double[capacity];
    swapped = new boolean[capacity];
    re = new double[capacity];
    im = new double[capacity];
  }

  /** Factorises by columns, with partial pivoting. The diagonal keeps the inverse pivots. */
  void factorise(double[][] columns, int order, double muRe, double muIm) {
    size = order;
    for (int j = 0; j < size; j++) {
      double[] a = upperRe[j];
      double[] b = upperIm[j];
      for (int i = 0; i <= j; i++) {
        a[i] = columns[j][i];
        b[i] = 0;
      }
      a[j] -= muRe;
      b[j] = -muIm;
      applyLower(a, b, j);
      double below = j + 1 < size ? columns[j][j + 1] : 0;
      double square = a[j] * a[j] + b[j] * b[j];
      swapped[j] = below * below > square;
      if (swapped[j]) {
        multiplierRe[j] = a[j] / below;
        multiplierIm[j] = b[j] / below;
        a[j] = 1 / below;
        b[j] = 0;
      } else {
        a[j] /= square;
        b[j] /= -square;
        multiplierRe[j] = below * a[j];
        multiplierIm[j] = below * b[j];
      }
    }
  }

  private void applyLower(double[] a, double[] b, int steps) {
    double carryRe = a[0];
    double carryIm = b[0];
    for (int i = 0; i < steps; i++) {
      double pivotRe = swapped[i] ? a[i + 1] : carryRe;
      double pivotIm = swapped[i] ? b[i + 1] : carryIm;
      double otherRe = swapped[i] ? carryRe : a[i + 1];
      double otherIm = swapped[i] ? carryIm : b[i + 1];
      a[i] = pivotRe;
      b[i] = pivotIm;
      carryRe = otherRe - (multiplierRe[i] * pivotRe - multiplierIm[i] * pivotIm);
      carryIm = otherIm - (multiplierRe[i] * pivotIm + multiplierIm[i] * pivotRe);
    }
    a[steps] = carryRe;
    b[steps] = carryIm;
  }

  /** Finds a column of the inverse, in {@link #re} and {@link #im}. */
  void solve(int column) {
    for (int i = 0; i < size; i++) {
      re[i] = i == column ? 1 : 0;
      im[i] = 0;
    }
    applyLower(re, im, size - 1);
    for (int j = size - 1; j >= 0; j--) {
      double[] a = upperRe[j];
      double[] b = upperIm[j];
      double x = re[j] * a[j] - im[j] * b[j];
      double y = re[j] * b[j] + im[j] * a[j];
      re[j] = x;
      im[j] = y;
      for (int i = 0; i < j; i++) {
        re[i] -= a[i] * x - b[i] * y;
        im[i] -= a[i] * y + b[i] * x;
      }
    }
  }
}
