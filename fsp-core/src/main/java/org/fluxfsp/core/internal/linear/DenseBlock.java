package org.fluxfsp.core.internal.linear;

import java.util.Arrays;

/**
 * The rates among the states of one front, by source, and their subtraction-free elimination. The
 * row after the last state holds the rates of loss; the diagonal is never read. Each column is an
 * array of its own, because the JIT vectorises only loops whose arrays share one index.
 */
final class DenseBlock {
  private static final int PANEL = 32;

  private final Runnable checkpoint;
  double[][] columns = {};
  private int size;

  DenseBlock(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  void reserve(int states) {
    if (columns.length < states) {
      columns = new double[states + states / 8][states + states / 8 + 1];
    }
  }

  void clear(int states) {
    size = states;
    for (int j = 0; j < size; j++) {
      Arrays.fill(columns[j], 0, size + 1, 0);
    }
  }

  /**
   * Eliminates the first states. Their columns become probabilities of the next jump, and their
   * diagonal entries the inverse pivots.
   */
  void eliminate(int pivots) {
    for (int from = 0; from < pivots; from += PANEL) {
      int to = Math.min(pivots, from + PANEL);
      for (int j = from; j < size; j++) {
        reroute(columns[j], from, Math.min(j, to));
        if (j < to) {
          normalise(j);
        }
      }
      if (size > 200) {
        checkpoint.run();
      }
    }
  }

  private void normalise(int k) {
    double[] column = columns[k];
    double pivot = 0;
    for (int i = k + 1; i <= size; i++) {
      pivot += column[i];
    }
    double inverse = 1 / pivot;
    for (int i = k + 1; i <= size; i++) {
      column[i] *= inverse;
    }
    column[k] = inverse;
  }

  /** Passes on what a column sends to the eliminated states from {@code from} to {@code to}. */
  private void reroute(double[] column, int from, int to) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      rerouteFour(column, k);
    }
    for (; k < to; k++) {
      if (column[k] != 0) {
        addScaled(column[k], columns[k], column, k + 1, size + 1);
      }
    }
  }

  private void rerouteFour(double[] y, int k) {
    double[] a = columns[k];
    double[] b = columns[k + 1];
    double[] c = columns[k + 2];
    double[] d = columns[k + 3];
    double toA = y[k];
    double toB = y[k + 1] + toA * a[k + 1];
    double toC = y[k + 2] + toA * a[k + 2] + toB * b[k + 2];
    double toD = y[k + 3] + toA * a[k + 3] + toB * b[k + 3] + toC * c[k + 3];
    if (toA + toB + toC + toD == 0) {
      return;
    }
    y[k + 1] = toB;
    y[k + 2] = toC;
    y[k + 3] = toD;
    for (int i = k + 4, end = size + 1; i < end; i++) {
      y[i] += (toA * a[i] + toB * b[i]) + (toC * c[i] + toD * d[i]);
    }
  }

  private static void addScaled(double a, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }
}
