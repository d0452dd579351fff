package org.fluxfsp.core.internal.linear;

import java.util.Arrays;

/** The incomplete factorisation ILU(0) of shift I - A, which exists for every such matrix. */
final class IncompleteFactors implements Preconditioner {
  private final int size;
  private final int[] start;
  private final int[] firstUpper;
  private final int[] columns;
  private final double[] rates;
  private final double[] factors;
  private final double[] inversePivot;
  private final SparseRows rows;
  private double shift;

  IncompleteFactors(SparseRows rows) {
    this.rows = rows;
    // Transposing twice sorts each row.
    SparseRows sorted = rows.transposed().transposed();
    size = rows.size();
    start = sorted.rowStart();
    columns = sorted.columns();
    rates = sorted.rates();
    firstUpper = new int[size];
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int from = start[i];
      start[i] = kept;
      firstUpper[i] = kept;
      for (int e = from; e < start[i + 1]; e++) {
        if (kept > start[i] && columns[kept - 1] == columns[e]) {
          rates[kept - 1] += rates[e];
        } else {
          columns[kept] = columns[e];
          rates[kept++] = rates[e];
          firstUpper[i] += columns[e] < i ? 1 : 0;
        }
      }
    }
    start[size] = kept;
    factors = new double[kept];
    inversePivot = new double[size];
  }

  @Override
  public void prepare(double newShift) {
    shift = newShift;
    System.arraycopy(rates, 0, factors, 0, factors.length);
    int[] entryOf = new int[size];
    Arrays.fill(entryOf, -1);
    for (int i = 0; i < size; i++) {
      for (int e = start[i]; e < start[i + 1]; e++) {
        entryOf[columns[e]] = e;
      }
      double pivot = shift + rows.exit()[i];
      for (int e = start[i]; e < firstUpper[i]; e++) {
        int k = columns[e];
        factors[e] *= inversePivot[k];
        for (int f = firstUpper[k]; f < start[k + 1]; f++) {
          if (columns[f] == i) {
            pivot -= factors[e] * factors[f];
          } else if (entryOf[columns[f]] >= start[i]) {
            factors[entryOf[columns[f]]] += factors[e] * factors[f];
          }
        }
      }
      // The exact pivot is above both floors, or else lost to rounding.
      inversePivot[i] = 1 / Math.max(pivot, shift + rows.lost()[i] + 1e-15 * rows.exit()[i]);
    }
  }

  @Override
  public void apply(double[] y, double[] x, double[] image) {
    solve(y, x);
    multiply(x, image);
  }

  /** x = (L U)^-1 b. */
  private void solve(double[] b, double[] x) {
    for (int i = 0; i < size; i++) {
      double sum = b[i];
      for (int e = start[i]; e < firstUpper[i]; e++) {
        sum += factors[e] * x[columns[e]];
      }
      x[i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = x[i];
      for (int e = start[i + 1] - 1; e >= firstUpper[i]; e--) {
        sum += factors[e] * x[columns[e]];
      }
      x[i] = sum * inversePivot[i];
    }
  }

  /** y = (shift I - A) x. */
  private void multiply(double[] x, double[] y) {
    double[] exit = rows.exit();
    for (int i = 0; i < size; i++) {
      double sum = (shift + exit[i]) * x[i];
      for (int e = start[i]; e < start[i + 1]; e++) {
        sum -= rates[e] * x[columns[e]];
      }
      y[i] = sum;
    }
  }
}
