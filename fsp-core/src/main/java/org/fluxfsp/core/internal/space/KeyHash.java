package org.fluxfsp.core.internal.space;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * A hash of packed keys that is linear in the counts. One count moves a key's place in the table by
 * one, and each of the others by a fixed and scattered distance.
 */
final class KeyHash {
  /** What each direction adds to a hash. */
  final long[] ofMoves;

  private final long[] multipliers;
  private final int lineWord;
  private final int lineShift;
  private final long lineMask;

  /** Takes the line's count out of its word's product, and puts it in as places. */
  private final long lineWeight;

  private final int shift;

  /** For a table of this length, a power of two from 2 up, and lines along this move. */
  KeyHash(KeyFormat format, int[] lineMove, int tableLength) {
    multipliers = new long[format.words];
    for (int w = 0; w < format.words; w++) {
      multipliers[w] = HashCommon.murmurHash3(w + 1L) | 1;
    }
    KeyFormat.Field line = format.fieldAlong(lineMove);
    lineWord = line.word();
    lineShift = line.shift();
    lineMask = line.mask();
    shift = Long.SIZE - Integer.numberOfTrailingZeros(tableLength);
    lineWeight = (1L << shift) - (multipliers[lineWord] << lineShift);
    ofMoves = new long[format.deltas.length / format.words];
    for (int d = 0; d < ofMoves.length; d++) {
      ofMoves[d] = product(format.deltas, d * format.words) + lineWeight * format.change(d, line);
    }
  }

  long of(long[] keys, int at) {
    return product(keys, at) + lineWeight * ((keys[at + lineWord] >>> lineShift) & lineMask);
  }

  private long product(long[] keys, int at) {
    long sum = keys[at] * multipliers[0];
    for (int w = 1; w < multipliers.length; w++) {
      sum += keys[at + w] * multipliers[w];
    }
    return sum;
  }

  /** A hash's place in the table. */
  int home(long hash) {
    return (int) (hash >>> shift);
  }
}
