package org.fluxfsp.core.internal.space;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * The packed key of each slot, and a hash table from keys back to slots. Keys may be several words
 * wide, which no library map holds without an object for each.
 *
 * <p>The hash is linear in the counts, so a neighbour's follows by one addition. One species' count
 * moves it by one place, so that the states of a line lie side by side in the table, and a look at
 * one brings its neighbours into the cache. Such runs would ruin open addressing, so collisions are
 * chained.
 */
final class StateIndex {
  private final Conservation conservation;
  private final Directions directions;
  private final int species;
  private KeyFormat format;
  private long[] probe;
  private long[] keys = {};

  /** The first slot of each chain, plus 1; 0 where there is none. At least as long as the keys. */
  private int[] table = new int[2];

  /** By slot: the next of its chain, plus 1. */
  private int[] next = {};

  /** The move along which states lie side by side in the table, and the field that it changes. */
  private int[] lineMove;

  private KeyHash hash;

  /** The hash of the state appended last. */
  private long latestHash;

  /** The counts of one slot, since a state is mostly read several times in a row. */
  private final int[] decoded;

  private int decodedSlot = -1;

  private int capacity;
  private int size;

  /** The sum of the keys' hashes, up to a constant: equal sets agree in it, in any order. */
  private long fingerprint;

  StateIndex(Conservation conservation, Directions directions, int species) {
    this.conservation = conservation;
    this.directions = directions;
    this.species = species;
    format = new KeyFormat(conservation.free(), directions, new int[species]);
    probe = new long[format.words];
    lineMove = directions.count() == 0 ? new int[species] : directions.move(0);
    hash = new KeyHash(format, lineMove, table.length);
    decoded = new int[species];
  }

  KeyFormat format() {
    return format;
  }

  int words() {
    return format.words;
  }

  void grow(int slots) {
    keys = Arrays.copyOf(keys, slots * format.words);
    capacity = slots;
    next = Arrays.copyOf(next, slots);
    if (table.length < slots) {
      table = new int[HashCommon.nextPowerOfTwo(slots)];
      enterAll();
    }
  }

  void counts(int slot, int[] counts) {
    format.decode(keys, slot * format.words, counts);
    conservation.complete(counts);
  }

  void counts(int from, int to, int[][] columns) {
    format.decode(keys, from, to, columns);
    conservation.complete(columns, to - from);
  }

  int[] countsOf(int slot) {
    if (slot != decodedSlot) {
      counts(slot, decoded);
      decodedSlot = slot;
    }
    return decoded;
  }

  /** A slot's key, in an array that the next search overwrites. */
  long[] keyOf(int slot) {
    System.arraycopy(keys, slot * format.words, probe, 0, format.words);
    return probe;
  }

  /** The slot of a state that obeys the conservation laws, or -1. */
  int find(int[] counts) {
    return format.encode(counts, probe, 0) ? slotOf(probe, 0) : -1;
  }

  /** The slot one move away from the state appended last, or -1. */
  int besideLatest(int direction) {
    int words = format.words;
    long[] deltas = format.deltas;
    int latest = (size - 1) * words;
    int slot = table[hash.home(latestHash + hash.ofMoves[direction])] - 1;
    for (; slot >= 0; slot = next[slot] - 1) {
      int w = 0;
      while (keys[slot * words + w] == keys[latest + w] + deltas[direction * words + w]) {
        if (++w == words) {
          return slot;
        }
      }
    }
    return -1;
  }

  /** Makes the format wide enough for a new state, and returns its key as {@link #keyOf} does. */
  long[] prepare(int[] counts) {
    if (!format.encode(counts, keys, size * format.words)) {
      widen(counts);
      format.encode(counts, keys, size * format.words);
    }
    return keyOf(size);
  }

  /** Gives the next slot to the state that was prepared. */
  void append() {
    fingerprint += mix(size);
    latestHash = hash.of(keys, size * format.words);
    chain(size++, hash.home(latestHash));
  }

  private void widen(int[] newcomer) {
    int[] max = newcomer.clone();
    int[] counts = new int[species];
    for (int slot = 0; slot < size; slot++) {
      format.decode(keys, slot * format.words, counts);
      for (int s = 0; s < species; s++) {
        max[s] = Math.max(max[s], counts[s]);
      }
    }
    KeyFormat wider = new KeyFormat(conservation.free(), directions, max);
    long[] repacked = new long[capacity * wider.words];
    for (int slot = 0; slot < size; slot++) {
      format.decode(keys, slot * format.words, counts);
      wider.encode(counts, repacked, slot * wider.words);
    }
    probe = new long[wider.words];
    format = wider;
    keys = repacked;
    enterAll();
  }

  private void enterAll() {
    hash = new KeyHash(format, lineMove, table.length);
    decodedSlot = -1;
    Arrays.fill(table, 0);
    for (int slot = 0; slot < size; slot++) {
      enter(slot);
    }
  }

  private void enter(int slot) {
    chain(slot, home(keys, slot * format.words));
  }

  private void chain(int slot, int home) {
    next[slot] = table[home];
    table[home] = slot + 1;
  }

  private void leave(int slot) {
    decodedSlot = -1;
    int home = home(keys, slot * format.words);
    int before = table[home] - 1;
    if (before == slot) {
      table[home] = next[slot];
      return;
    }
    while (next[before] != slot + 1) {
      before = next[before] - 1;
    }
    next[before] = next[slot];
  }

  /** Removes a slot's state, and moves the last state into that slot. */
  void remove(int slot) {
    int words = format.words;
    fingerprint -= mix(slot);
    leave(slot);
    if (slot != --size) {
      leave(size);
      System.arraycopy(keys, size * words, keys, slot * words, words);
      enter(slot);
    }
  }

  void swap(int first, int second) {
    int words = format.words;
    leave(first);
    leave(second);
    System.arraycopy(keys, first * words, probe, 0, words);
    System.arraycopy(keys, second * words, keys, first * words, words);
    System.arraycopy(probe, 0, keys, second * words, words);
    enter(first);
    enter(second);
  }

  void record(Arrangement into) {
    if (into.keys.length < size * format.words) {
      into.keys = new long[(size + size / 4) * format.words];
    }
    System.arraycopy(keys, 0, into.keys, 0, size * format.words);
    into.format = format;
    into.size = size;
    into.fingerprint = fingerprint;
  }

  /** Whether these are almost surely the states that were recorded. */
  @SuppressWarnings("ReferenceEquality") // A format is replaced only by a wider one.
  boolean resembles(Arrangement earlier) {
    return earlier.fingerprint == fingerprint && earlier.size == size && earlier.format == format;
  }

  /** The first slot from this one on that held another state, or the size if there is none. */
  int nextMoved(Arrangement earlier, int from) {
    int start = from * format.words;
    int end = size * format.words;
    int offset = Arrays.mismatch(keys, start, end, earlier.keys, start, end);
    return offset < 0 ? size : from + offset / format.words;
  }

  /** Where the state is now that was in a slot, or -1. */
  int find(Arrangement earlier, int slot) {
    return slotOf(earlier.keys, slot * format.words);
  }

  /** Moves the states to their new slots, which are in lines along this move. */
  void reorder(Permutation permutation, int[] move) {
    permutation.applyInPlace(keys, format.words);
    lineMove = move;
    enterAll();
  }

  private int home(long[] source, int at) {
    return hash.home(hash.of(source, at));
  }

  /** A hash that is not linear, or many sets would have the same sum. */
  private long mix(int slot) {
    long mixed = 0;
    for (int w = 0; w < format.words; w++) {
      mixed = HashCommon.mix(mixed + keys[slot * format.words + w]);
    }
    return mixed;
  }

  /** The slot that has this key, or -1. */
  private int slotOf(long[] source, int at) {
    int words = format.words;
    for (int slot = table[home(source, at)] - 1; slot >= 0; slot = next[slot] - 1) {
      for (int w = 0; keys[slot * words + w] == source[at + w]; ) {
        if (++w == words) {
          return slot;
        }
      }
    }
    return -1;
  }
}
