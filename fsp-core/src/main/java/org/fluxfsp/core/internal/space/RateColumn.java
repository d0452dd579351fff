package org.fluxfsp.core.internal.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One term's rate in every slot. A propensity reads few species, so it takes few distinct values:
 * each is stored once, and a slot holds its code in two bytes. A column with more values than codes
 * stores them plainly.
 *
 * <p>For the same reason most states need no evaluation. A cache leads from the part of a state's
 * key that the term reads to the code.
 */
final class RateColumn {
  private static final int CODES = Character.MAX_VALUE;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Keeps the caches small beside the states, however many terms there are. */
  private static final int LARGEST_CACHE = 1 << 15;

  /** Has bits outside every mask that is used. */
  private static final long NO_INPUT = -1;

  private char[] codes;
  private double @Nullable [] plain;

  /** By code. Code 0 is the rate 0. */
  private double[] values = new double[16];

  /** The codes by their values' hash, with linear probing; 0 where empty. */
  private char[] table = new char[64];

  private int distinct = 1;

  // The part of a key that the term reads, if it is cached.
  private boolean cached;
  private int inputWord;
  private long inputMask;

  // The cache, directly mapped.
  private long[] cachedInputs = {NO_INPUT};
  private char[] cachedCodes = {0};

  RateColumn(int capacity) {
    codes = new char[capacity];
  }

  int bytesPerSlot() {
    return plain == null ? Character.BYTES : Double.BYTES;
  }

  double get(int slot) {
    double[] all = plain;
    return all == null ? values[codes[slot]] : all[slot];
  }

  /** Empties the cache, and says which part of a key the term reads from now on. */
  void reads(KeyFormat.@Nullable Field part) {
    cached = part != null && part.mask() != NO_INPUT && plain == null;
    inputWord = part != null && cached ? part.word() : 0;
    inputMask = part != null && cached ? part.mask() : 0;
    resetCache();
  }

  private void resetCache() {
    cachedInputs = new long[cached ? Math.min(LARGEST_CACHE, table.length) : 1];
    cachedCodes = new char[cachedInputs.length];
    Arrays.fill(cachedInputs, NO_INPUT);
  }

  /**
   * Gives a slot the rate of an earlier state like this one, and returns it; NaN if none is known.
   */
  double recall(int slot, long[] key) {
    long input = key[inputWord] & inputMask;
    int place = spread(input) & (cachedCodes.length - 1);
    if (cachedInputs[place] != input) {
      return Double.NaN;
    }
    char code = cachedCodes[place];
    codes[slot] = code;
    return values[code];
  }

  /** Sets the rate of the state that has this key, for {@link #recall} too. */
  void set(int slot, double rate, long[] key) {
    set(slot, rate);
    if (cached) {
      long input = key[inputWord] & inputMask;
      int place = spread(input) & (cachedCodes.length - 1);
      cachedInputs[place] = input;
      cachedCodes[place] = codes[slot];
    }
  }

  void set(int slot, double rate) {
    if (plain == null && distinct == CODES) {
      double[] all = new double[codes.length];
      read(0, all.length, all);
      plain = all;
      codes = new char[0];
      reads(null);
    }
    if (plain != null) {
      plain[slot] = rate;
    } else {
      codes[slot] = rate == 0 ? 0 : code(rate);
    }
  }

  private static int spread(long bits) {
    return (int) (((bits ^ (bits >>> 32)) * GOLDEN_RATIO) >>> 40);
  }

  private char code(double rate) {
    int place = placeOf(rate);
    char code = table[place];
    return code != 0 ? code : enter(rate, place);
  }

  private int placeOf(double rate) {
    int mask = table.length - 1;
    int place = spread(Double.doubleToRawLongBits(rate)) & mask;
    while (table[place] != 0 && values[table[place]] != rate) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private char enter(double rate, int place) {
    char code = (char) distinct++;
    values[code] = rate;
    table[place] = code;
    if (distinct == values.length) {
      values = Arrays.copyOf(values, 2 * distinct);
      table = new char[4 * values.length];
      for (int other = 1; other < distinct; other++) {
        table[placeOf(values[other])] = (char) other;
      }
      resetCache();
    }
    return code;
  }

  /** Writes the rates of a range of slots, from {@code out[0]} on. */
  void read(int from, int to, double[] out) {
    if (plain != null) {
      System.arraycopy(plain, from, out, 0, to - from);
      return;
    }
    char[] code = codes;
    double[] value = values;
    for (int slot = from; slot < to; slot++) {
      out[slot - from] = value[code[slot]];
    }
  }

  /** Writes the rates of the slots that a range of {@code slots} lists; 0 where it lists none. */
  void gather(int[] slots, int from, int to, double[] out) {
    double[] all = plain;
    char[] code = codes;
    double[] value = values;
    if (all != null) {
      for (int i = from; i < to; i++) {
        out[i - from] = slots[i] < 0 ? 0 : all[slots[i]];
      }
      return;
    }
    for (int i = from; i < to; i++) {
      int present = ~(slots[i] >> 31);
      out[i - from] = value[code[slots[i] & present] & present];
    }
  }

  void copy(int from, int to) {
    if (plain != null) {
      plain[to] = plain[from];
    } else {
      codes[to] = codes[from];
    }
  }

  void swap(int first, int second) {
    double rate = get(first);
    copy(second, first);
    set(second, rate);
  }

  void resize(int capacity) {
    if (plain != null) {
      plain = Arrays.copyOf(plain, capacity);
    } else {
      codes = Arrays.copyOf(codes, capacity);
    }
  }

  void reorder(Permutation permutation) {
    if (plain != null) {
      plain = permutation.apply(plain);
    } else {
      codes = permutation.apply(codes);
    }
  }
}
