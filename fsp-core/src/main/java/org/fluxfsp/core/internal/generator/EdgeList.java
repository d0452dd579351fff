package org.fluxfsp.core.internal.generator;

import java.util.Arrays;

/** Entries off the diagonal as a flat list. Cheap to build, for steps that take few products. */
final class EdgeList {
  int[] rows = {};
  int[] columns = {};
  double[] rates = {};
  int size;

  /** Makes room for this many entries in all. */
  void reserve(int entries) {
    if (rates.length < entries) {
      int capacity = (int) Math.min(Integer.MAX_VALUE - 8, entries + entries / 2L);
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      rates = Arrays.copyOf(rates, capacity);
    }
  }

  void add(int row, int column, double rate) {
    reserve(size + 1);
    rows[size] = row;
    columns[size] = column;
    rates[size++] = rate;
  }

  /** y += scale B x. */
  void addProduct(double scale, double[] x, double[] y) {
    for (int entry = 0; entry < size; entry++) {
      y[rows[entry]] += scale * rates[entry] * x[columns[entry]];
    }
  }

  /** Writes the same entries by row. The starts need room for two more than the states. */
  void intoRows(int states, int[] start, int[] sources, double[] values) {
    Arrays.fill(start, 0, states + 2, 0);
    for (int entry = 0; entry < size; entry++) {
      start[rows[entry] + 2]++;
    }
    for (int row = 0; row < states; row++) {
      start[row + 2] += start[row + 1];
    }
    for (int entry = 0; entry < size; entry++) {
      int place = start[rows[entry] + 1]++;
      sources[place] = columns[entry];
      values[place] = rates[entry];
    }
  }
}
