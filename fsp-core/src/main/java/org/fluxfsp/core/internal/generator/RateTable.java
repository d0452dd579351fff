package org.fluxfsp.core.internal.generator;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.fluxfsp.core.internal.kernel.Kernel;

/**
 * The rates of a block's entries, eight at a time, with repeats stored once. A propensity depends
 * on few species, so about nine in ten entries repeat an earlier one. The product is bound by
 * memory traffic, most of which these rates would otherwise be.
 */
final class RateTable {
  /** The chunks that share a table. More find more repeats, but only one thread may fill it. */
  static final int CHUNKS = 16;

  /** The place of eight zeros. */
  static final int ZEROS = 0;

  private static final int LANES = Kernel.LANES;
  private static final int HASH_BITS = 14;

  /** By hash, where the latest such rates were put. A collision only costs a second copy. */
  private final int[] latest = new int[1 << HASH_BITS];

  private double[] rates = new double[256 * LANES];
  private int size = LANES;

  /** Forgets the rates. What {@link #latest} still points to is compared before it is used. */
  void clear() {
    size = LANES;
  }

  double[] rates() {
    return rates;
  }

  /** Where in {@link #rates()} these eight stand. */
  int intern(double[] lanes) {
    long hash = 0;
    for (int lane = 0; lane < LANES; lane++) {
      hash = Long.rotateLeft(hash, 23) + Double.doubleToRawLongBits(lanes[lane]);
    }
    int place = (int) (HashCommon.mix(hash ^ (hash >>> 32)) & ((1 << HASH_BITS) - 1));
    int at = latest[place];
    if (at < size && matches(at, lanes)) {
      return at;
    }
    if (size == rates.length) {
      rates = Arrays.copyOf(rates, 2 * size);
    }
    System.arraycopy(lanes, 0, rates, size, LANES);
    latest[place] = size;
    size += LANES;
    return size - LANES;
  }

  private boolean matches(int at, double[] lanes) {
    for (int lane = 0; lane < LANES; lane++) {
      if (rates[at + lane] != lanes[lane]) {
        return false;
      }
    }
    return true;
  }
}
