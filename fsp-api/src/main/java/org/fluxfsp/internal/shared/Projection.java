package org.fluxfsp.internal.shared;

import java.util.Arrays;
import java.util.List;
import org.fluxfsp.Distribution;
import org.fluxfsp.Marginal;

/** Sums weights by state, in the order in which states first occur. */
public final class Projection {
  private final int[][] columns;
  private double[] weights = new double[16];
  private int[] table = new int[32];
  private int size;

  /** An empty sum over states of this many species. */
  public Projection(int species) {
    columns = new int[species][weights.length];
  }

  /** The marginal of one column. */
  static Marginal marginal(int[] column, double[] probabilities) {
    int[] range = range(column);
    int min = range[0];
    int max = range[1];
    // Counts far apart are looked up; close ones index the sums directly.
    boolean dense = max - min <= 4L * column.length;
    int[] counts =
        dense ? new int[max - min + 1] : Arrays.stream(column).sorted().distinct().toArray();
    double[] sums = new double[counts.length];
    if (dense) {
      addByCount(column, probabilities, min, sums);
    } else {
      for (int i = 0; i < column.length; i++) {
        sums[Arrays.binarySearch(counts, column[i])] += probabilities[i];
      }
    }
    int kept = 0;
    for (int i = 0; i < sums.length; i++) {
      if (sums[i] > 0) {
        counts[kept] = dense ? min + i : counts[i];
        sums[kept++] = sums[i];
      }
    }
    return new Marginal(Arrays.copyOf(counts, kept), Arrays.copyOf(sums, kept));
  }

  private static int[] range(int[] column) {
    int min = Integer.MAX_VALUE;
    int max = 0;
    for (int count : column) {
      min = count < min ? count : min;
      max = count > max ? count : max;
    }
    return new int[] {min, max};
  }

  private static void addByCount(int[] column, double[] probabilities, int min, double[] sums) {
    for (int i = 0; i < column.length; i++) {
      sums[column[i] - min] += probabilities[i];
    }
  }

  /** The number of distinct states. */
  public int size() {
    return size;
  }

  /** The place of a state, from 0 to size - 1; -1 if it has not occurred. */
  public int find(int[] counts) {
    return table[slotOf(counts)] - 1;
  }

  /** The count of a species in the state at a place. */
  public int count(int state, int species) {
    return columns[species][state];
  }

  /** The counts of the state at a place, in a new array. */
  public int[] counts(int state) {
    int[] counts = new int[columns.length];
    for (int s = 0; s < counts.length; s++) {
      counts[s] = columns[s][state];
    }
    return counts;
  }

  /** The sum for the state at a place. */
  public double weight(int state) {
    return weights[state];
  }

  /** Adds a weight to a state, and returns its place. */
  public int add(int[] counts, double weight) {
    int slot = slotOf(counts);
    if (table[slot] == 0) {
      for (int s = 0; s < columns.length; s++) {
        columns[s][size] = counts[s];
      }
      table[slot] = ++size;
    }
    int place = table[slot] - 1;
    weights[place] += weight;
    if (size == weights.length) {
      grow();
    }
    return place;
  }

  void addAll(Distribution source, List<String> species, double factor) {
    int[] places =
        species.stream().mapToInt(name -> Moments.place(name, source.species())).toArray();
    int[] counts = new int[places.length];
    for (int state = 0; state < source.size(); state++) {
      for (int s = 0; s < places.length; s++) {
        counts[s] = source.count(state, places[s]);
      }
      add(counts, factor * source.probability(state));
    }
  }

  double norm1() {
    return Arrays.stream(weights, 0, size).map(Math::abs).sum();
  }

  /** The sums as a distribution. */
  public StateTable toTable(Scope scope, double time, double errorBound, boolean certified) {
    int[][] trimmed = new int[columns.length][];
    Arrays.setAll(trimmed, s -> Arrays.copyOf(columns[s], size));
    return new StateTable(
        scope, trimmed, Arrays.copyOf(weights, size), time, errorBound, certified);
  }

  private int slotOf(int[] counts) {
    long hash = 0;
    for (int count : counts) {
      hash = (hash + count + (hash >>> 32)) * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> 32) & (table.length - 1);
    while (table[slot] != 0 && !holds(table[slot] - 1, counts)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private boolean holds(int state, int[] counts) {
    for (int s = 0; s < columns.length; s++) {
      if (columns[s][state] != counts[s]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    weights = Arrays.copyOf(weights, 2 * size);
    Arrays.setAll(columns, s -> Arrays.copyOf(columns[s], 2 * size));
    table = new int[4 * size];
    int[] counts = new int[columns.length];
    for (int state = 0; state < size; state++) {
      for (int s = 0; s < counts.length; s++) {
        counts[s] = columns[s][state];
      }
      table[slotOf(counts)] = state + 1;
    }
  }
}
