package org.fluxfsp.core.internal.space;

/**
 * Orders states line by line, along the direction in which the set's lines are longest. States that
 * follow each other then have neighbours that follow each other, which is what vector loads need.
 * Following links takes no sorting, and no coordinates in which the lattice has no gaps.
 */
final class LineOrder {
  /** Enough states to tell which direction is best. */
  private static final int SAMPLE = 2048;

  private LineOrder() {}

  /** Writes the old slot of each new one, and at old slot + 1 the new slot. */
  static void find(int[] links, int degree, int size, int[] order, int[] renumber) {
    int along = longest(links, degree, size);
    renumber[0] = StateSpace.NONE;
    int next = 0;
    for (int head = 0; head < size; head++) {
      if (links[head * degree + (along ^ 1)] == StateSpace.NONE) {
        for (int slot = head; slot != StateSpace.NONE; slot = links[slot * degree + along]) {
          order[next] = slot;
          renumber[slot + 1] = next++;
        }
      }
    }
  }

  private static int longest(int[] links, int degree, int size) {
    int best = 0;
    int fewest = Integer.MAX_VALUE;
    for (int direction = 0; direction < degree; direction += 2) {
      int ends = 0;
      for (int slot = 0; slot < size; slot += (size / SAMPLE) | 1) {
        ends += links[slot * degree + direction] >>> 31;
      }
      if (ends < fewest) {
        fewest = ends;
        best = direction;
      }
    }
    return best;
  }
}
