package org.fluxfsp.expansion.internal;

import java.util.ArrayList;
import java.util.List;
import org.fluxfsp.strategy.ActiveSet;

/** Where the states above each level of probability lie at one time, and how widely they spread. */
final class LevelSets {
  private static final int BITS_PER_LEVEL = 2;

  /** The ratio of the probabilities of one level and the next. */
  static final double RATIO = 1 << BITS_PER_LEVEL;

  private static final int LEVELS = 128;

  /** About as many states of a large set are looked at, and as many may be kept as probes. */
  private static final int SURVEYED = 1 << 14;

  private static final int PROBED = 1 << 10;

  /** The other, least probable states are left out: the boundary and the pruner distort them. */
  private static final double WHOLE_SHARE = 0.7;

  /** The variance of a cell of the lattice, which keeps a width above 0. */
  private static final double CELL_VARIANCE = 1.0 / 12;

  /** A state as it was at this time. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Probe(int[] counts, double probability) {}

  final double time;

  /** Some of the states around the {@link #lowestLevel}. */
  final List<Probe> probes = new ArrayList<>();

  private final int species;
  private final int[] read;

  /** Sums are of the distances from these counts, so that squares keep their digits. */
  private final int[] reference;

  // By level, for the states of that level or above: how many were seen, and sums by species.
  private final double[] states = new double[LEVELS + 1];
  private final double[] sums;
  private final double[] squares;

  LevelSets(ActiveSet set, double time) {
    this.time = time;
    species = set.species().size();
    read = new int[species];
    reference = counts(set, 0);
    sums = new double[(LEVELS + 1) * species];
    squares = new double[sums.length];
    for (int state = 0; state < set.size(); state += stride(set, SURVEYED)) {
      add(set, state);
    }
    for (int level = 1; level <= LEVELS; level++) {
      states[level] += states[level - 1];
    }
    for (int at = species; at < sums.length; at++) {
      sums[at] += sums[at - species];
      squares[at] += squares[at - species];
    }
    int lowest = lowestLevel();
    for (int state = 0; state < set.size(); state += stride(set, PROBED)) {
      if (Math.abs(level(set.probability(state)) - lowest) <= 1) {
        probes.add(new Probe(counts(set, state), set.probability(state)));
      }
    }
  }

  /** Odd, so that it does not fall in with lines of even length. */
  private static int stride(ActiveSet set, int wanted) {
    return (set.size() / wanted) | 1;
  }

  private static int level(double probability) {
    return Math.max(0, Math.min(LEVELS, -Math.getExponent(probability) / BITS_PER_LEVEL));
  }

  private int[] counts(ActiveSet set, int state) {
    int[] counts = new int[species];
    set.counts(state, counts);
    return counts;
  }

  private void add(ActiveSet set, int state) {
    int level = level(set.probability(state));
    states[level]++;
    set.counts(state, read);
    for (int s = 0; s < species; s++) {
      double distance = read[s] - reference[s];
      sums[level * species + s] += distance;
      squares[level * species + s] += distance * distance;
    }
  }

  /** The lowest level whose set is whole. Levels are numbered from the most probable down. */
  int lowestLevel() {
    int level = 0;
    while (states[level + 1] <= WHOLE_SHARE * states[LEVELS]) {
      level++;
    }
    return level;
  }

  /** The states that were seen at a level or above. */
  double seen(int level) {
    return states[level];
  }

  /** Their mean count, each state weighing the same. */
  double centre(int level, int s) {
    return reference[s] + sums[level * species + s] / states[level];
  }

  /** Likewise the standard deviation. */
  double width(int level, int s) {
    double mean = sums[level * species + s] / states[level];
    double variance = squares[level * species + s] / states[level] - mean * mean;
    return Math.sqrt(Math.max(0, variance) + CELL_VARIANCE);
  }
}
