package org.fluxfsp.examples.benchmarks;

import java.util.List;
import org.fluxfsp.Distribution;
import org.fluxfsp.Problem;
import org.fluxfsp.io.Models;

/** Two birth-death species near their steady state, on a disc of as many states as are wanted. */
final class Lattice {
  /**
   * The disc's radius in standard deviations, at which a solve neither grows nor prunes it much.
   */
  private static final double RADIUS = 7;

  private Lattice() {}

  /** A problem that lasts for this many reactions. */
  static Problem of(int states, double jumps) {
    int radius = (int) Math.sqrt(states / Math.PI);
    int mean = (int) Math.pow(radius / RADIUS, 2);
    Distribution.Builder start = Distribution.builder(List.of("X", "Y"));
    for (int x = -radius; x <= radius; x++) {
      for (int y = -radius; y <= radius; y++) {
        if (x * x + y * y <= radius * radius) {
          double density = Math.exp(-(x * x + y * y) / (2.0 * mean)) / (2 * Math.PI * mean);
          start.add(density, mean + x, mean + y);
        }
      }
    }
    String model = "=> X; n\nX => ; X\n=> Y; n\nY => ; Y\nX = 0; Y = 0; n = " + mean;
    return Problem.of(Models.parse(model)).from(start.build()).until(jumps / (4.0 * mean));
  }
}
