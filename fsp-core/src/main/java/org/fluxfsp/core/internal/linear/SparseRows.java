package org.fluxfsp.core.internal.linear;

/**
 * A generator A by rows: its entries off the diagonal, with row = destination and column = source.
 * A row's columns are in any order and may repeat. The arrays may be longer than needed.
 *
 * @param rowStart row i is entries {@code rowStart[i]} to {@code rowStart[i + 1] - 1}
 * @param exit minus the diagonal
 * @param lost the part of {@code exit} that goes to no state of the set
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the owner's arrays, never compared.
public record SparseRows(
    int size, int[] rowStart, int[] columns, double[] rates, double[] exit, double[] lost) {

  /** The same entries with rows and columns exchanged, in new arrays and with each row sorted. */
  public SparseRows transposed() {
    int entries = rowStart[size];
    int[] start = new int[size + 2];
    for (int e = 0; e < entries; e++) {
      start[columns[e] + 2]++;
    }
    for (int j = 0; j < size; j++) {
      start[j + 2] += start[j + 1];
    }
    int[] newColumns = new int[entries];
    double[] newRates = new double[entries];
    for (int i = 0; i < size; i++) {
      for (int e = rowStart[i]; e < rowStart[i + 1]; e++) {
        int at = start[columns[e] + 1]++;
        newColumns[at] = i;
        newRates[at] = rates[e];
      }
    }
    return new SparseRows(size, start, newColumns, newRates, exit, lost);
  }
}
