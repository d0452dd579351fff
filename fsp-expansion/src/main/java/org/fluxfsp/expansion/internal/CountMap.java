package org.fluxfsp.expansion.internal;

import org.fluxfsp.strategy.ActiveSet;

/** A map of states to states that shifts and scales each species' count by itself. */
final class CountMap {
  /** A range of one species' counts. */
  record Span(double low, double high) {
    double length() {
      return high - low;
    }
  }

  private final double[] offset;
  private final double[] slope;
  private final int[] image;

  /** The species of the longest span, in which a count more or less matters least. */
  private int widest;

  /** The map that takes each species' first span to its second. */
  CountMap(Span[] from, Span[] to) {
    offset = new double[from.length];
    slope = new double[from.length];
    image = new int[from.length];
    for (int s = 0; s < from.length; s++) {
      slope[s] = to[s].length() / from[s].length();
      offset[s] = to[s].low - slope[s] * from[s].low;
      widest = to[s].length() > to[widest].length() ? s : widest;
    }
  }

  /** The stored state nearest the image of these counts, or {@link ActiveSet#NONE}. */
  int find(ActiveSet states, int[] counts) {
    for (int s = 0; s < image.length; s++) {
      image[s] = Math.max(0, (int) (offset[s] + slope[s] * counts[s] + 0.5));
    }
    int found = states.find(image);
    if (found != ActiveSet.NONE) {
      return found;
    }
    // Reactions that keep a parity reach only every other point of the lattice.
    image[widest]++;
    return states.find(image);
  }
}
