package org.fluxfsp.core.internal.linear;

/**
 * A node of the dissection tree: states that are eliminated together, as one dense block.
 *
 * @param states the {@code pivots} states to eliminate, then the later states that they touch
 * @param children how many fronts pass their remainder to this one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Front(int[] states, int pivots, int children) {
  /** The entries of each of its two triangular factors, without the diagonal. */
  long entries() {
    return (long) pivots * states.length - (long) pivots * (pivots + 1) / 2;
  }

  /** The multiplications that its elimination takes. */
  double multiplications() {
    double all = states.length;
    double rest = all - pivots;
    return (all * all * all - rest * rest * rest) / 3;
  }
}
