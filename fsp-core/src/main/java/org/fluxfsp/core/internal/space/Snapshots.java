package org.fluxfsp.core.internal.space;

import org.fluxfsp.Distribution;
import org.fluxfsp.internal.shared.Moments;
import org.fluxfsp.internal.shared.StateTable;
import org.fluxfsp.internal.shared.Sums;

/** Copies what is reported out of a state space. */
public final class Snapshots {
  /** The slots whose counts are read at once. */
  private static final int CHUNK = 1024;

  private Snapshots() {}

  /** Adds a distribution over the space's species, in their order, to what the space holds. */
  public static void load(Distribution distribution, StateSpace space) {
    int[] counts = new int[distribution.species().size()];
    for (int state = 0; state < distribution.size(); state++) {
      if (distribution.probability(state) > 0) {
        for (int s = 0; s < counts.length; s++) {
          counts[s] = distribution.count(state, s);
        }
        int slot = space.find(counts);
        slot = slot == StateSpace.NONE ? space.add(counts) : slot;
        space.probabilities()[slot] += distribution.probability(state);
      }
    }
  }

  /** The states of positive probability. */
  public static Distribution distribution(
      StateSpace space, double time, double errorBound, boolean certified) {
    double[] p = space.probabilities();
    double[] probabilities = new double[countPositive(p, space.size())];
    int[][] chunk = chunkOfCounts(space);
    int[][] columns = new int[chunk.length][probabilities.length];
    int[] kept = new int[CHUNK];
    for (int from = 0, row = 0; from < space.size(); from += CHUNK) {
      int to = Math.min(space.size(), from + CHUNK);
      int count = copyPositive(p, from, to, kept, probabilities, row);
      space.counts(from, to, chunk);
      for (int s = 0; s < chunk.length; s++) {
        copyKept(chunk[s], kept, count, columns[s], row);
      }
      row += count;
    }
    return new StateTable(
        space.kinetics().scope(), columns, probabilities, time, errorBound, certified);
  }

  private static int[][] chunkOfCounts(StateSpace space) {
    return new int[space.kinetics().species().size()][Math.min(CHUNK, space.size())];
  }

  private static int countPositive(double[] p, int size) {
    int count = 0;
    for (int slot = 0; slot < size; slot++) {
      count += p[slot] > 0 ? 1 : 0;
    }
    return count;
  }

  /** Also lists the places of those in the range, and returns their number. */
  private static int copyPositive(double[] p, int from, int to, int[] kept, double[] out, int row) {
    int count = 0;
    for (int slot = from; slot < to; slot++) {
      if (p[slot] > 0) {
        out[row + count] = p[slot];
        kept[count++] = slot - from;
      }
    }
    return count;
  }

  private static void copyKept(int[] counts, int[] kept, int count, int[] column, int row) {
    for (int i = 0; i < count; i++) {
      column[row + i] = counts[kept[i]];
    }
  }

  /** The mean and standard deviation of each species, in one pass. */
  public static Moments moments(StateSpace space) {
    double[] p = space.probabilities();
    int[][] chunk = chunkOfCounts(space);
    int[] origin = new int[chunk.length];
    double[] first = new double[chunk.length];
    double[] second = new double[chunk.length];
    // Sums about a stored state do not cancel, however large the counts.
    space.counts(0, origin);
    for (int from = 0; from < space.size(); from += CHUNK) {
      int to = Math.min(space.size(), from + CHUNK);
      space.counts(from, to, chunk);
      for (int s = 0; s < chunk.length; s++) {
        accumulate(p, from, to, chunk[s], origin[s], first, second, s);
      }
    }
    double mass = Sums.of(p, space.size());
    for (int s = 0; s < chunk.length; s++) {
      double offset = first[s] / mass;
      first[s] = origin[s] + offset;
      second[s] = Math.sqrt(Math.max(0, second[s] / mass - offset * offset));
    }
    return new Moments(space.kinetics().species(), first, second);
  }

  private static void accumulate(
      double[] p,
      int from,
      int to,
      int[] counts,
      int origin,
      double[] first,
      double[] second,
      int s) {
    double sum = 0;
    double squares = 0;
    for (int slot = from; slot < to; slot++) {
      double offset = counts[slot - from] - origin;
      sum += p[slot] * offset;
      squares += p[slot] * offset * offset;
    }
    first[s] += sum;
    second[s] += squares;
  }
}
