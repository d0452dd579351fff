package org.fluxfsp.core.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.fluxfsp.Distribution;
import org.fluxfsp.core.internal.model.Kinetics;
import org.jspecify.annotations.Nullable;

/**
 * The conservation laws of a network. They split the species into free ones, which a state stores,
 * and bound ones, each an affine function of the free.
 */
final class Conservation {
  /** Larger coefficients could overflow when multiplied by counts; such laws go unused. */
  private static final long MAX_COEFFICIENT = 1 << 20;

  /** Entries of rows; some milliseconds. */
  private static final int WORK_BETWEEN_CHECKS = 1 << 20;

  private final int[] origin;
  private final Runnable check;

  /** The span of all moves in reduced row echelon form: the row of each pivot, or null. */
  private final long[] @Nullable [] rows;

  private long work;
  private int[] free = {};
  private int[] bound = {};
  private int[][] terms = {};
  private long[][] weights = {};
  private long[] constants = {};
  private long[] denominators = {};

  /** The laws that hold for every reaction, event and initial state. */
  Conservation(Kinetics kinetics, Distribution initial) {
    this(kinetics, initial, () -> {});
  }

  /** The same, with a check that may halt the work, as it is long for thousands of species. */
  Conservation(Kinetics kinetics, Distribution initial, Runnable check) {
    this.check = check;
    int species = kinetics.species().size();
    origin = new int[species];
    rows = new long[species][];
    for (int s = 0; s < species; s++) {
      origin[s] = initial.count(0, s);
    }
    try {
      for (int k = 0; k < kinetics.reactions(); k++) {
        include(kinetics.change(k));
      }
      boolean[] set = kinetics.setByEvents();
      for (int s = 0; s < species; s++) {
        if (set[s]) {
          include(unit(s));
        }
      }
      int[] move = new int[species];
      for (int state = 1; state < initial.size(); state++) {
        for (int s = 0; s < species; s++) {
          move[s] = initial.count(state, s) - origin[s];
        }
        include(move);
      }
      solve();
    } catch (ArithmeticException tooLarge) {
      Arrays.fill(rows, null);
      for (int s = 0; s < species; s++) {
        include(unit(s));
      }
      solve();
    }
  }

  private int[] unit(int species) {
    int[] move = new int[origin.length];
    move[species] = 1;
    return move;
  }

  private void include(int[] move) {
    spend(move.length);
    long[] row = new long[move.length];
    for (int s = 0; s < row.length; s++) {
      row[s] = move[s];
    }
    for (int s = 0; s < row.length; s++) {
      eliminate(row, rows[s], s);
    }
    for (int pivot = 0; pivot < row.length; pivot++) {
      if (row[pivot] != 0) {
        clearColumn(row, pivot);
        rows[pivot] = row;
        return;
      }
    }
  }

  /** With a pivot of 1 or -1, as most are, only the few columns that the new row has change. */
  private void clearColumn(long[] row, int pivot) {
    int[] columns = new int[row.length];
    int count = 0;
    for (int s = 0; s < row.length; s++) {
      columns[count] = s;
      count += row[s] != 0 ? 1 : 0;
    }
    for (long[] other : rows) {
      if (other == null || other[pivot] == 0 || Math.abs(row[pivot]) != 1) {
        eliminate(other, row, pivot);
        continue;
      }
      long factor = Math.multiplyExact(other[pivot], row[pivot]);
      for (int i = 0; i < count; i++) {
        int s = columns[i];
        other[s] = Math.subtractExact(other[s], Math.multiplyExact(factor, row[s]));
      }
      spend(count);
    }
  }

  private void spend(int entries) {
    work += entries;
    if (work > WORK_BETWEEN_CHECKS) {
      work = 0;
      check.run();
    }
  }

  /** Clears one column of a row with a multiple of another, in whole numbers. */
  private void eliminate(long @Nullable [] row, long @Nullable [] by, int column) {
    if (row == null || by == null || row[column] == 0) {
      return;
    }
    spend(row.length);
    long factor = row[column];
    long divisor = 0;
    for (int s = 0; s < row.length; s++) {
      row[s] =
          Math.subtractExact(
              Math.multiplyExact(row[s], by[column]), Math.multiplyExact(by[s], factor));
      divisor = gcd(divisor, row[s]);
    }
    for (int s = 0; divisor > 1 && s < row.length; s++) {
      row[s] /= divisor;
    }
  }

  private static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }

  /** x[b] - origin[b] is the sum over pivots f of (x[f] - origin[f]) row[b] / row[f]. */
  private void solve() {
    free = speciesWhere(true);
    bound = speciesWhere(false);
    terms = new int[origin.length][];
    weights = new long[origin.length][];
    constants = new long[origin.length];
    denominators = new long[origin.length];
    for (int b : bound) {
      spend(free.length);
      int[] used = new int[free.length];
      int count = 0;
      long denominator = 1;
      for (int f : free) {
        long[] row = Objects.requireNonNull(rows[f]);
        if (row[b] != 0) {
          used[count++] = f;
          denominator =
              small(Math.multiplyExact(denominator / gcd(denominator, row[f]), Math.abs(row[f])));
        }
      }
      terms[b] = Arrays.copyOf(used, count);
      weights[b] = new long[count];
      denominators[b] = denominator;
      constants[b] = origin[b] * denominator;
      for (int i = 0; i < count; i++) {
        long[] row = Objects.requireNonNull(rows[used[i]]);
        weights[b][i] = small(Math.multiplyExact(row[b], denominator / row[used[i]]));
        constants[b] -= weights[b][i] * origin[used[i]];
      }
    }
  }

  private int[] speciesWhere(boolean isFree) {
    int[] found = new int[rows.length];
    int count = 0;
    for (int s = 0; s < rows.length; s++) {
      if ((rows[s] != null) == isFree) {
        found[count++] = s;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private static long small(long coefficient) {
    if (Math.abs(coefficient) > MAX_COEFFICIENT) {
      throw new ArithmeticException();
    }
    return coefficient;
  }

  /** The species that a state stores. */
  int[] free() {
    return free;
  }

  /** Adds to some species the free ones that fix the bound ones among them. */
  void addFree(BitSet species) {
    for (int b : bound) {
      for (int i = 0; species.get(b) && i < terms[b].length; i++) {
        species.set(terms[b][i]);
      }
    }
  }

  /** Fills in the bound species from the free ones. */
  void complete(int[] counts) {
    for (int b : bound) {
      int[] used = terms[b];
      long[] weight = weights[b];
      long sum = constants[b];
      for (int i = 0; i < used.length; i++) {
        sum += weight[i] * counts[used[i]];
      }
      counts[b] = (int) (denominators[b] == 1 ? sum : sum / denominators[b]);
    }
  }

  /** Likewise for so many states at once, whose counts are in columns by species. */
  void complete(int[][] columns, int length) {
    for (int b : bound) {
      long[] sums = new long[length];
      for (int i = 0; i < terms[b].length; i++) {
        addMultiple(weights[b][i], columns[terms[b][i]], sums);
      }
      solveFor(b, sums, columns[b]);
    }
  }

  private static void addMultiple(long weight, int[] counts, long[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * counts[i];
    }
  }

  private void solveFor(int b, long[] sums, int[] counts) {
    long constant = constants[b];
    long denominator = denominators[b];
    for (int i = 0; i < sums.length; i++) {
      counts[i] =
          (int) (denominator == 1 ? constant + sums[i] : (constant + sums[i]) / denominator);
    }
  }

  /** The first bound species whose law these counts break, or -1. */
  int broken(int[] counts) {
    for (int b : bound) {
      long sum = constants[b];
      for (int i = 0; i < terms[b].length; i++) {
        sum += weights[b][i] * counts[terms[b][i]];
      }
      if (sum != denominators[b] * counts[b]) {
        return b;
      }
    }
    return -1;
  }

  /** The law of a bound species, such as "A + 2 B = 10". */
  String describe(int b, List<String> species) {
    StringBuilder law = new StringBuilder(multiple(denominators[b], species.get(b)));
    for (int i = 0; i < terms[b].length; i++) {
      law.append(weights[b][i] < 0 ? " + " : " - ");
      law.append(multiple(Math.abs(weights[b][i]), species.get(terms[b][i])));
    }
    return law + " = " + constants[b];
  }

  private static String multiple(long factor, String species) {
    return factor == 1 ? species : factor + " " + species;
  }
}
