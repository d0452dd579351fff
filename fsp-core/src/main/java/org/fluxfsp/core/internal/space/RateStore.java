package org.fluxfsp.core.internal.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The propensities of the stored states. Each is a sum of terms, and each term is a stored function
 * of the counts times a coefficient. So a rate that varies in time changes one number, not one for
 * each state. Term k belongs to reaction k, and any further terms to the reactions that the source
 * names.
 */
public final class RateStore {
  private final int reactions;
  private final RateSource source;
  private final int[] reactionOf;
  private final RateColumn[] columns;
  private final double[] coefficients;

  RateStore(RateSource source, int reactions, int capacity) {
    this.source = source;
    this.reactions = reactions;
    int[] extra = source.extraTerms();
    reactionOf = new int[reactions + extra.length];
    columns = new RateColumn[reactionOf.length];
    coefficients = new double[reactionOf.length];
    for (int term = 0; term < columns.length; term++) {
      reactionOf[term] = term < reactions ? term : extra[term - reactions];
      columns[term] = new RateColumn(capacity);
      coefficients[term] = 1;
    }
  }

  RateSource source() {
    return source;
  }

  /** The number of terms. */
  public int terms() {
    return columns.length;
  }

  /** The reaction to whose propensity a term adds. */
  public int reactionOf(int term) {
    return reactionOf[term];
  }

  /** By term. The array must not be changed. */
  public double[] coefficients() {
    return coefficients;
  }

  /** A term's stored value, without its coefficient. */
  public double term(int slot, int term) {
    return columns[term].get(slot);
  }

  /** Writes a term's stored values in a range of slots, from {@code out[0]} on. */
  public void read(int term, int from, int to, double[] out) {
    columns[term].read(from, to, out);
  }

  /** Likewise for the slots that a range of {@code slots} lists; 0 where it lists none. */
  public void gather(int term, int[] slots, int from, int to, double[] out) {
    columns[term].gather(slots, from, to, out);
  }

  /** Writes a reaction's propensities in a range of slots, from {@code out[0]} on. */
  void readReaction(int reaction, int from, int to, double[] out) {
    if (columns.length == reactions && coefficients[reaction] == 1) {
      columns[reaction].read(from, to, out);
      return;
    }
    for (int slot = from; slot < to; slot++) {
      out[slot - from] = rate(slot, reaction);
    }
  }

  /** Writes every reaction's propensity in a slot. */
  void rates(int slot, double[] out) {
    for (int k = 0; k < reactions; k++) {
      out[k] = coefficients[k] * columns[k].get(slot);
    }
    for (int k = 0; columns.length > reactions && k < reactions; k++) {
      out[k] = withExtraTerms(slot, k, out[k]);
    }
  }

  double rate(int slot, int reaction) {
    double rate = coefficients[reaction] * columns[reaction].get(slot);
    return columns.length == reactions ? rate : withExtraTerms(slot, reaction, rate);
  }

  private double withExtraTerms(int slot, int reaction, double first) {
    double rate = first;
    for (int term = reactions; term < columns.length; term++) {
      rate += reactionOf[term] == reaction ? coefficients[term] * columns[term].get(slot) : 0;
    }
    return Math.max(0, rate);
  }

  /** Whether a reaction can fire in a slot under any coefficients. */
  boolean canFire(int slot, int reaction) {
    boolean can = columns[reaction].get(slot) != 0;
    for (int term = reactions; term < columns.length; term++) {
      can |= reactionOf[term] == reaction && columns[term].get(slot) != 0;
    }
    return can;
  }

  /** Says which part of a key a term reads, and forgets what is known of it. */
  void reads(int term, KeyFormat.@Nullable Field part) {
    columns[term].reads(part);
  }

  /** Evaluates the state with these counts and this key into a slot, and returns its exit rate. */
  double evaluate(int slot, int[] counts, long[] key) {
    double exit = 0;
    for (int term = 0; term < columns.length; term++) {
      double rate = columns[term].recall(slot, key);
      exit += coefficients[term] * (Double.isNaN(rate) ? evaluate(slot, term, counts, key) : rate);
    }
    return exit;
  }

  private double evaluate(int slot, int term, int[] counts, long[] key) {
    double rate = source.rate(counts, term);
    columns[term].set(slot, rate, key);
    return rate;
  }

  /** Writes the exit rates of the first slots. */
  void sum(int size, double[] exitRates) {
    Arrays.fill(exitRates, 0, size, 0);
    for (int term = 0; term < columns.length; term++) {
      addTerm(columns[term], coefficients[term], size, exitRates);
    }
  }

  private static void addTerm(RateColumn column, double coefficient, int size, double[] sums) {
    for (int slot = 0; slot < size; slot++) {
      sums[slot] += coefficient * column.get(slot);
    }
  }

  int bytesPerSlot() {
    int bytes = 0;
    for (RateColumn column : columns) {
      bytes += column.bytesPerSlot();
    }
    return bytes;
  }

  void resize(int capacity) {
    for (RateColumn column : columns) {
      column.resize(capacity);
    }
  }

  void copy(int from, int to) {
    for (RateColumn column : columns) {
      column.copy(from, to);
    }
  }

  void swap(int first, int second) {
    for (RateColumn column : columns) {
      column.swap(first, second);
    }
  }

  void reorder(Permutation permutation) {
    for (RateColumn column : columns) {
      column.reorder(permutation);
    }
  }
}
