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
    int size, int[] rowStart, int[] columns, double[] rates, double[] exit, double[] lost) {}
