package org.fluxfsp.core.internal.space;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.fluxfsp.Distribution;
import org.fluxfsp.Status;
import org.fluxfsp.core.internal.LimitReachedException;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.model.Kinetics;
import org.jspecify.annotations.Nullable;

/**
 * The stored states, in slots from 0 up: each with its probability, its propensities, and a link to
 * its neighbour in every direction. This is the paper's forward enumeration, made incremental: a
 * state is enumerated once, when it is added, and adding or removing one touches only its
 * neighbours.
 *
 * <p>The arrays are handed out for speed. They are replaced when the space grows or is reordered.
 */
public final class StateSpace {
  /** No slot. */
  public static final int NONE = -1;

  private static final int MIN_CAPACITY = 1024;

  private final Kinetics kinetics;
  private final Limits limits;
  private final Directions directions;
  private final Conservation conservation;
  private final StateIndex index;
  private final int reactions;
  private final int degree;
  private final int[] moved;
  private final int[] target;

  /** By direction, then slot. */
  private final int[][] links;

  /** The format of the keys by which the rates are cached. */
  private @Nullable KeyFormat cachedFormat;

  private RateStore rates;
  private @Nullable Permutation permutation;
  private double[] probabilities = {};
  private double[] exitRates = {};
  private boolean exitRatesAreStale;

  /** For each slot and reaction, whether an event changes its destination; empty without any. */
  private boolean[] redirected = {};

  private int capacity;
  private int size;
  private long version;
  private long ratesVersion;
  private long coefficientsVersion;

  /** An empty space for states that obey the same conservation laws as the initial ones. */
  public StateSpace(Kinetics kinetics, Distribution initial, Limits limits) {
    this.kinetics = kinetics;
    this.limits = limits;

    directions = new Directions(kinetics, limits::check);
    target = new int[kinetics.species().size()];
    moved = new int[target.length];
    conservation = new Conservation(kinetics, initial, limits::check);
    index = new StateIndex(conservation, directions, target.length);
    reactions = kinetics.reactions();
    degree = directions.count();
    links = new int[degree][0];
    rates = new RateStore(RateSource.of(kinetics), reactions, 0);
  }

  public Kinetics kinetics() {
    return kinetics;
  }

  Conservation conservation() {
    return conservation;
  }

  public Directions directions() {
    return directions;
  }

  public RateSource rateSource() {
    return rates.source();
  }

  public int size() {
    return size;
  }

  /** Changes whenever the states, their order or their stored rates do. */
  public long version() {
    return version;
  }

  /** Changes whenever the rates of the stored states do. */
  long ratesVersion() {
    return ratesVersion;
  }

  /** Changes whenever the coefficients are set. */
  public long coefficientsVersion() {
    return coefficientsVersion;
  }

  /** By slot. */
  public double[] probabilities() {
    return probabilities;
  }

  /** By slot: the sum of its propensities. */
  public double[] exitRates() {
    if (exitRatesAreStale) {
      rates.sum(size, exitRates);
      exitRatesAreStale = false;
    }
    return exitRates;
  }

  /** A reaction's propensity in a slot. */
  public double rate(int slot, int reaction) {
    return rates.rate(slot, reaction);
  }

  /** The number of terms of which the propensities are sums. */
  public int terms() {
    return rates.terms();
  }

  /** A term's value in a slot, without its coefficient. */
  public double term(int slot, int term) {
    return rates.term(slot, term);
  }

  /** The terms in bulk. It is replaced by {@link #setRates}. */
  public RateStore rateStore() {
    return rates;
  }

  /** Multiplies each term by a coefficient, in place of the one before. Nothing is evaluated. */
  public void setCoefficients(double[] byTerm) {
    if (!Arrays.equals(byTerm, rates.coefficients())) {
      System.arraycopy(byTerm, 0, rates.coefficients(), 0, rates.terms());
      exitRatesAreStale = true;
      ratesVersion++;
      coefficientsVersion++;
    }
  }

  /** By slot: the slot of its neighbour in this direction, or {@link #NONE}. */
  public int[] links(int direction) {
    return links[direction];
  }

  /** A slot's neighbour in a direction, or {@link #NONE}. */
  public int link(int slot, int direction) {
    return links[direction][slot];
  }

  /** Writes a slot's count of every species. */
  public void counts(int slot, int[] out) {
    index.counts(slot, out);
  }

  /** Writes the counts of a range of slots, by species and from index 0 on. */
  void counts(int from, int to, int[][] columns) {
    index.counts(from, to, columns);
  }

  /** A slot's counts in an array that must not be changed, and that the next call overwrites. */
  int[] countsOf(int slot) {
    return index.countsOf(slot);
  }

  /** The slot of a state that obeys the conservation laws, or {@link #NONE}. */
  public int find(int[] state) {
    return index.find(state);
  }

  /** Whether events can send a reaction elsewhere than to x + v. */
  public boolean hasRedirects() {
    return redirected.length > 0;
  }

  /** Whether an event changes where this reaction leads. */
  public boolean isRedirected(int slot, int reaction) {
    return redirected.length > 0 && redirected[slot * reactions + reaction];
  }

  /** The slot to which a reaction of positive rate leads, or {@link #NONE}. */
  public int destination(int slot, int reaction) {
    if (isRedirected(slot, reaction)) {
      return index.find(fire(slot, reaction));
    }
    int direction = directions.ofReaction()[reaction];
    return direction == Directions.STILL ? slot : links[direction][slot];
  }

  private int[] fire(int slot, int reaction) {
    kinetics.fire(countsOf(slot), reaction, target);
    return target;
  }

  /** Adds the missing {@link #destination} of a reaction, with probability 0. */
  public int addDestination(int slot, int reaction) {
    if (isRedirected(slot, reaction)) {
      return add(fire(slot, reaction).clone());
    }
    kinetics.move(countsOf(slot), reaction, moved);
    int added = append(moved);
    linkFrom(slot, directions.ofReaction()[reaction], added);
    return added;
  }

  private void linkFrom(int source, int direction, int added) {
    int[] onwards = links[direction];
    for (int d = 0; d < degree; d++) {
      // x + v + d is next to x + d, if that is stored, which saves hashing.
      int beside = d == direction ? NONE : links[d][source];
      connect(
          added,
          d,
          d == (direction ^ 1) ? source : beside == NONE ? index.besideLatest(d) : onwards[beside]);
    }
  }

  /** Adds a state that is not stored yet, with probability 0. */
  public int add(int[] state) {
    int added = append(state);
    for (int d = 0; d < degree; d++) {
      connect(added, d, index.besideLatest(d));
    }
    return added;
  }

  private void connect(int slot, int direction, int neighbour) {
    links[direction][slot] = neighbour;
    if (neighbour != NONE) {
      links[direction ^ 1][neighbour] = slot;
    }
  }

  private int append(int[] state) {
    if (size == capacity) {
      grow();
    }
    long[] key = index.prepare(state);
    // The laws change only while the space is empty.
    if (size == 0 || !index.format().equals(cachedFormat)) {
      resetRateCaches();
    }
    evaluate(size, state, key);
    index.append();
    probabilities[size] = 0;
    version++;
    return size++;
  }

  private void resetRateCaches() {
    cachedFormat = index.format();
    for (int term = 0; term < rates.terms(); term++) {
      BitSet read = kinetics.reads(rates.reactionOf(term));
      conservation.addFree(read);
      rates.reads(term, cachedFormat.partWith(read));
    }
  }

  private void evaluate(int slot, int[] state, long[] key) {
    exitRates[slot] = rates.evaluate(slot, state, key);
    for (int k = 0; redirected.length > 0 && k < reactions; k++) {
      redirected[slot * reactions + k] = rates.canFire(slot, k) && kinetics.fire(state, k, target);
    }
  }

  /**
   * Takes the propensities of all states, those to come included, from this source, with
   * coefficients of 1.
   */
  public void setRates(RateSource source) {
    rates = new RateStore(source, reactions, capacity);
    exitRatesAreStale = false;
    ratesVersion++;
    version++;
    resetRateCaches();
    for (int slot = 0; slot < size; slot++) {
      evaluate(slot, countsOf(slot), index.keyOf(slot));
    }
  }

  private void grow() {
    long slots = Math.max(MIN_CAPACITY, capacity + (capacity < 1 << 18 ? capacity : capacity / 6L));
    if (slots * Math.max(4, Math.max(index.words(), hasRedirects() ? reactions : 0))
        > Integer.MAX_VALUE - 8) {
      throw new LimitReachedException(
          Status.STATE_LIMIT,
          "The run needs more than the "
              + capacity
              + " states that can be indexed for this network.");
    }
    releaseSpare();
    // The arrays grow one by one, so only the largest is ever held twice.
    limits.reserve((slots - capacity) * bytesPerSlot() + slots * Long.BYTES * (1 + index.words()));
    int grown = (int) slots;
    probabilities = Arrays.copyOf(probabilities, grown);
    exitRates = Arrays.copyOf(exitRates, grown);
    rates.resize(grown);
    for (int d = 0; d < degree; d++) {
      links[d] = Arrays.copyOf(links[d], grown);
    }
    if (kinetics.hasStateEvents()) {
      redirected = Arrays.copyOf(redirected, grown * reactions);
    }
    index.grow(grown);
    capacity = grown;
  }

  private long bytesPerSlot() {
    return 8L * (4 + index.words()) + 4L * degree + rates.bytesPerSlot();
  }

  /** Removes a state. The last one moves into its slot. */
  public void remove(int slot) {
    pointNeighboursAt(slot, NONE);
    index.remove(slot);
    version++;
    if (slot != --size) {
      pointNeighboursAt(size, slot);
      probabilities[slot] = probabilities[size];
      exitRates[slot] = exitRates[size];
      rates.copy(size, slot);
      for (int[] along : links) {
        along[slot] = along[size];
      }
      if (hasRedirects()) {
        System.arraycopy(redirected, size * reactions, redirected, slot * reactions, reactions);
      }
    }
  }

  private void pointNeighboursAt(int slot, int replacement) {
    for (int d = 0; d < degree; d++) {
      int neighbour = links[d][slot];
      if (neighbour != NONE) {
        links[d ^ 1][neighbour] = replacement;
      }
    }
  }

  /** Notes the states and their slots, for {@link #restore}. */
  public void record(Arrangement into) {
    index.record(into);
    into.ratesVersion = ratesVersion;
  }

  /**
   * If the space has the states and the rates that were recorded, puts each state back in its slot
   * and returns true. Not for a space that {@link #hasRedirects()}.
   */
  public boolean restore(Arrangement earlier) {
    if (earlier.ratesVersion != ratesVersion || !index.resembles(earlier)) {
      return false;
    }
    for (int slot = index.nextMoved(earlier, 0);
        slot < size;
        slot = index.nextMoved(earlier, slot)) {
      int now = index.find(earlier, slot);
      if (now == NONE) {
        return false;
      }
      swap(slot, now);
    }
    return true;
  }

  private void swap(int first, int second) {
    index.swap(first, second);
    DoubleArrays.swap(probabilities, first, second);
    DoubleArrays.swap(exitRates, first, second);
    rates.swap(first, second);
    for (int d = 0; d < degree; d++) {
      // The two may be each other's neighbours.
      int ofFirst = links[d][first];
      int ofSecond = links[d][second];
      links[d][first] = ofSecond == first ? second : ofSecond;
      links[d][second] = ofFirst == second ? first : ofFirst;
    }
    pointNeighboursAt(first, first);
    pointNeighboursAt(second, second);
    version++;
  }

  /** Puts the states in {@link LineOrder}. Not for a space that {@link #hasRedirects()}. */
  public void orderByLines(WorkerPool pool) {
    if (permutation == null) {
      limits.reserve((long) capacity * Permutation.BYTES_PER_SLOT);
      permutation = new Permutation(capacity, pool);
    }
    int along = LineOrder.find(this, permutation.order, permutation.renumber);
    permutation.size = size;
    index.reorder(permutation, directions.move(along));
    probabilities = permutation.apply(probabilities);
    exitRates = permutation.apply(exitRates);
    rates.reorder(permutation);
    for (int d = 0; d < degree; d++) {
      links[d] = permutation.applyToLinks(links[d]);
    }
    if (limits.isTight()) {
      releaseSpare();
    }
    version++;
  }

  /** Gives up the memory that reordering takes. */
  public void releaseSpare() {
    permutation = null;
  }
}
