package org.fluxfsp.expansion.internal;

import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Attempt;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.Expansion;

/** The parts from which the plain expanders are made. */
final class Frontier {
  private Frontier() {}

  /**
   * Whether the set has proved too small: an attempt was rejected or cut short, or it leaks so fast
   * that only ever shorter steps would fit the tolerance. True at the start, too.
   */
  static boolean isTooSmall(Expansion step) {
    Attempt last = step.lastAttempt().orElse(null);
    return last == null
        || step.rejections() > 0
        || last.dt() < last.proposed()
        || leakRate(step) * step.dt() > (step.allowance(step.dt()) - step.allowance(0)) / 2;
  }

  private static double leakRate(Expansion step) {
    ActiveSet states = step.states();
    double outflux = 0;
    for (int state = 0; state < states.size(); state++) {
      if (states.isOnBoundary(state)) {
        for (int reaction = 0; reaction < states.reactions(); reaction++) {
          if (states.neighbour(state, reaction) == ActiveSet.NONE) {
            outflux += states.probability(state) * states.rate(state, reaction);
          }
        }
      }
    }
    return step.boundary() == Boundary.REFLECTING ? 2 * outflux : outflux;
  }

  /** Adds all states within {@code depth} reactions of the set. */
  static void addLayers(Expansion step, int depth) {
    int from = 0;
    for (int layer = 0; layer < depth && from < step.states().size(); layer++) {
      from = addLayer(step, from);
    }
  }

  /** Adds every successor of the states from a number on, and returns the first new number. */
  static int addLayer(Expansion step, int from) {
    ActiveSet states = step.states();
    int size = states.size();
    int reactions = states.reactions();
    for (int state = from; state < size; state++) {
      if (states.isOnBoundary(state)) {
        for (int reaction = 0; reaction < reactions; reaction++) {
          step.add(state, reaction);
        }
      }
    }
    return size;
  }

  /**
   * Draws a reaction by propensity in a state where one can fire, and returns where it leads,
   * having added that state if it is new.
   */
  static int jump(Expansion step, int state) {
    ActiveSet states = step.states();
    double left = step.random().nextDouble() * states.exitRate(state);
    int drawn = 0;
    for (int reaction = 0; reaction < states.reactions() && left >= 0; reaction++) {
      double rate = states.rate(state, reaction);
      if (rate > 0) {
        drawn = reaction;
        left -= rate;
      }
    }
    return step.add(state, drawn);
  }
}
