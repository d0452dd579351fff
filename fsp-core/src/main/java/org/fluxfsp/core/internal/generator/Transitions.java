package org.fluxfsp.core.internal.generator;

import org.fluxfsp.core.internal.space.Directions;
import org.fluxfsp.core.internal.space.StateSpace;

/** Lists the transitions between the stored states. */
final class Transitions {
  private Transitions() {}

  /** Forward enumeration: follows each state's stored reactions to their destinations. */
  static void forward(StateSpace space, EdgeList edges) {
    int reactions = space.kinetics().reactions();
    double[] rates = space.rates();
    if (space.hasRedirects()) {
      for (int slot = 0; slot < space.size(); slot++) {
        for (int k = 0; k < reactions; k++) {
          follow(space, slot, k, rates[slot * reactions + k], edges);
        }
      }
      return;
    }
    for (int reaction : space.directions().moving()) {
      alongLinks(space, reaction, edges);
    }
  }

  private static void follow(
      StateSpace space, int slot, int reaction, double rate, EdgeList edges) {
    int destination = rate > 0 ? space.destination(slot, reaction) : StateSpace.NONE;
    if (destination != StateSpace.NONE && destination != slot) {
      edges.add(destination, slot, rate);
    }
  }

  /** Without a branch: on a ragged set each would be a coin toss. */
  private static void alongLinks(StateSpace space, int reaction, EdgeList edges) {
    int[] links = space.links();
    double[] rates = space.rates();
    int reactions = space.kinetics().reactions();
    int degree = space.directions().count();
    int direction = space.directions().ofReaction()[reaction];
    int next = edges.size;
    for (int slot = 0; slot < space.size(); slot++) {
      int destination = links[slot * degree + direction];
      double rate = rates[slot * reactions + reaction];
      edges.rows[next] = destination;
      edges.columns[next] = slot;
      edges.rates[next] = rate;
      next += (~destination >>> 31) & isPositive(rate);
    }
    edges.size = next;
  }

  /** The same entries by row, for a space without redirects: each state looks along its links. */
  static void intoRows(StateSpace space, int[] rowStart, int[] columns, double[] values) {
    int[] links = space.links();
    double[] rates = space.rates();
    int[] moving = space.directions().moving();
    int[] direction = space.directions().ofReaction();
    int degree = space.directions().count();
    int next = 0;
    for (int slot = 0; slot < space.size(); slot++) {
      rowStart[slot] = next;
      for (int reaction : moving) {
        int source = links[slot * degree + (direction[reaction] ^ 1)];
        double rate = rates[Math.max(source, 0) * direction.length + reaction];
        columns[next] = source;
        values[next] = rate;
        next += (~source >>> 31) & isPositive(rate);
      }
    }
    rowStart[space.size()] = next;
  }

  /** 1 for a rate above 0, and 0 for a zero of either sign. */
  static int isPositive(double rate) {
    return (int) (-(Double.doubleToRawLongBits(rate) & Long.MAX_VALUE) >>> 63);
  }

  /**
   * The standard construction, which keeps nothing between steps: each state looks up every
   * possible predecessor, and evaluates the propensity there.
   */
  static void backward(StateSpace space, EdgeList edges) {
    Directions directions = space.directions();
    int reactions = space.kinetics().reactions();
    int[] state = new int[space.kinetics().species().size()];
    int[] before = new int[state.length];
    double[] rates = new double[reactions];
    for (int slot = 0; slot < space.size(); slot++) {
      space.counts(slot, state);
      for (int k : directions.moving()) {
        int[] move = directions.move(directions.ofReaction()[k]);
        for (int s = 0; s < state.length; s++) {
          before[s] = state[s] - move[s];
        }
        int source = space.find(before);
        if (source != StateSpace.NONE && !space.isRedirected(source, k)) {
          double rate = space.rateSource().rate(before, k, rates);
          if (rate > 0) {
            edges.add(slot, source, rate);
          }
        }
      }
      // An event's predecessors cannot be told from the state that it leads to.
      for (int k = 0; k < reactions; k++) {
        if (space.isRedirected(slot, k)) {
          follow(space, slot, k, space.rates()[slot * reactions + k], edges);
        }
      }
    }
  }
}
