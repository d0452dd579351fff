package org.fluxfsp.core.internal.space;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * How the free species' counts are packed into words. Each field keeps room for the largest move
 * above its largest count. So the key of x + v is the key of x plus a constant, and if a count
 * would go below zero the field wraps to a value that no stored state has.
 */
final class KeyFormat {
  private static final int MAX_BITS = 31;

  final int words;

  /** What each direction adds to each word. */
  final long[] deltas;

  private final Directions directions;
  private final int[] free;
  private final int[] word;
  private final int[] shift;
  private final int[] mask;
  private final int[] largest;

  /** A format for counts up to these, with the spare bits of its words shared out. */
  KeyFormat(int[] free, Directions directions, int[] maxCounts) {
    this.free = free;
    this.directions = directions;
    int[] reach = new int[free.length];
    int[] bits = new int[free.length];
    for (int d = 0; d < directions.count(); d++) {
      for (int f = 0; f < free.length; f++) {
        reach[f] = Math.max(reach[f], directions.move(d)[free[f]]);
      }
    }
    for (int f = 0; f < free.length; f++) {
      bits[f] =
          Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(maxCounts[free[f]] + reach[f]));
    }
    word = new int[free.length];
    shift = new int[free.length];
    mask = new int[free.length];
    largest = new int[free.length];
    words = place(bits, 0);
    int spare = MAX_BITS;
    while (place(bits, spare) > words) {
      spare--;
    }
    deltas = new long[directions.count() * words];
    for (int f = 0; f < free.length; f++) {
      largest[f] = mask[f] - reach[f];
    }
    for (int d = 0; d < directions.count(); d++) {
      for (int f = 0; f < free.length; f++) {
        deltas[d * words + word[f]] += (long) directions.move(d)[free[f]] << shift[f];
      }
    }
  }

  /** Lays the fields out, each this much wider than it needs; returns the words taken. */
  private int place(int[] bits, int spare) {
    int last = 0;
    int used = 0;
    for (int f = 0; f < bits.length; f++) {
      int width = Math.min(MAX_BITS, bits[f] + spare);
      if (used + width > Long.SIZE) {
        last++;
        used = 0;
      }
      word[f] = last;
      shift[f] = used;
      mask[f] = (int) ((1L << width) - 1);
      used += width;
    }
    return last + 1;
  }

  /** The field of the first free species that a move changes. */
  Field fieldAlong(int[] move) {
    for (int f = 0; f < free.length; f++) {
      if (move[free[f]] != 0) {
        return new Field(word[f], shift[f], mask[f]);
      }
    }
    return Field.NONE;
  }

  /** What a direction adds to the count in a field of one species. */
  int change(int direction, Field field) {
    for (int f = 0; f < free.length; f++) {
      if (word[f] == field.word && shift[f] == field.shift && field.mask != 0) {
        return directions.move(direction)[free[f]];
      }
    }
    return 0;
  }

  /** Where some counts stand in a key: in one word, under a mask once it is shifted down. */
  record Field(int word, int shift, long mask) {
    static final Field NONE = new Field(0, 0, 0);
  }

  /**
   * The bits that hold these species, as one field. Null if they lie in several words, or are the
   * whole key.
   */
  @Nullable Field partWith(BitSet species) {
    int inWord = 0;
    long bits = 0;
    int fields = 0;
    for (int f = 0; f < free.length; f++) {
      if (species.get(free[f])) {
        if (fields++ > 0 && word[f] != inWord) {
          return null;
        }
        inWord = word[f];
        bits |= (long) mask[f] << shift[f];
      }
    }
    return fields == free.length ? null : new Field(inWord, 0, bits);
  }

  /** Writes the key; false if a count does not fit. */
  boolean encode(int[] counts, long[] keys, int at) {
    for (int w = 0; w < words; w++) {
      keys[at + w] = 0;
    }
    for (int f = 0; f < free.length; f++) {
      int count = counts[free[f]];
      if (count < 0 || count > largest[f]) {
        return false;
      }
      keys[at + word[f]] |= (long) count << shift[f];
    }
    return true;
  }

  /** Reads the free species' counts in some slots, by species and from index 0 on. */
  void decode(long[] keys, int from, int to, int[][] columns) {
    for (int f = 0; f < free.length; f++) {
      decodeField(keys, f, from, to, columns[free[f]]);
    }
  }

  private void decodeField(long[] keys, int f, int from, int to, int[] column) {
    int by = shift[f];
    int bits = mask[f];
    for (int i = 0, at = from * words + word[f]; i < to - from; i++, at += words) {
      column[i] = (int) (keys[at] >>> by) & bits;
    }
  }

  /** Reads the free species' counts. */
  void decode(long[] keys, int at, int[] counts) {
    for (int f = 0; f < free.length; f++) {
      counts[free[f]] = (int) (keys[at + word[f]] >>> shift[f]) & mask[f];
    }
  }
}
