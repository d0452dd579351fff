package org.fluxfsp.core.internal.generator;

import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.space.Directions;
import org.fluxfsp.core.internal.space.RateStore;
import org.fluxfsp.core.internal.space.StateSpace;

/** Lists the transitions between the stored states, for given weights of the rates' terms. */
final class Transitions {
  private Transitions() {}

  /** Forward enumeration: follows each state's stored reactions to their destinations. */
  static void forward(StateSpace space, double[] weights, EdgeList edges) {
    RateStore rates = space.rateStore();
    double[] values = ChunkBuffer.get();
    for (int term = 0; term < weights.length; term++) {
      int direction = space.directions().ofReaction()[rates.reactionOf(term)];
      if (space.hasRedirects()) {
        for (int slot = 0; slot < space.size(); slot++) {
          follow(space, slot, term, weights[term], edges);
        }
      } else if (weights[term] != 0 && direction != Directions.STILL) {
        for (int from = 0; from < space.size(); from += WorkerPool.CHUNK) {
          int to = Math.min(space.size(), from + WorkerPool.CHUNK);
          rates.read(term, from, to, values);
          alongLinks(space.links(direction), weights[term], values, from, to, edges);
        }
      }
    }
  }

  private static void follow(StateSpace space, int slot, int term, double weight, EdgeList edges) {
    double rate = weight * space.term(slot, term);
    int destination =
        rate != 0 ? space.destination(slot, space.rateStore().reactionOf(term)) : StateSpace.NONE;
    if (destination != StateSpace.NONE && destination != slot) {
      edges.add(destination, slot, rate);
    }
  }

  /** Without a branch: on a ragged set each would be a coin toss. */
  private static void alongLinks(
      int[] links, double weight, double[] values, int from, int to, EdgeList edges) {
    int next = edges.size;
    for (int slot = from; slot < to; slot++) {
      double rate = weight * values[slot - from];
      edges.rows[next] = links[slot];
      edges.columns[next] = slot;
      edges.rates[next] = rate;
      next += (~links[slot] >>> 31) & isNonZero(rate);
    }
    edges.size = next;
  }

  /** The generator by row, for a space without redirects: each state looks along its links. */
  static void intoRows(StateSpace space, int[] rowStart, int[] columns, double[] values) {
    int[] moving = space.directions().moving();
    int[] direction = space.directions().ofReaction();
    int next = 0;
    for (int slot = 0; slot < space.size(); slot++) {
      rowStart[slot] = next;
      for (int reaction : moving) {
        int source = space.link(slot, direction[reaction] ^ 1);
        double rate = space.rate(Math.max(source, 0), reaction);
        columns[next] = source;
        values[next] = rate;
        next += (~source >>> 31) & isNonZero(rate);
      }
    }
    rowStart[space.size()] = next;
  }

  /** 0 for a zero of either sign, else 1. */
  static int isNonZero(double rate) {
    return (int) (-(Double.doubleToRawLongBits(rate) & Long.MAX_VALUE) >>> 63);
  }

  /**
   * The standard construction, which keeps nothing between steps: each state looks up every
   * possible predecessor, and evaluates the propensity there.
   */
  static void backward(StateSpace space, double[] weights, EdgeList edges) {
    Directions directions = space.directions();
    int[] state = new int[space.kinetics().species().size()];
    int[] before = new int[state.length];
    for (int slot = 0; slot < space.size(); slot++) {
      space.counts(slot, state);
      for (int term = 0; term < weights.length; term++) {
        int k = space.rateStore().reactionOf(term);
        // An event's predecessors cannot be told from the state that it leads to.
        if (space.isRedirected(slot, k)) {
          follow(space, slot, term, weights[term], edges);
        }
        if (directions.ofReaction()[k] == Directions.STILL) {
          continue;
        }
        int[] move = directions.move(directions.ofReaction()[k]);
        for (int s = 0; s < state.length; s++) {
          before[s] = state[s] - move[s];
        }
        int source = space.find(before);
        if (source != StateSpace.NONE && !space.isRedirected(source, k)) {
          double rate = weights[term] * space.rateSource().rate(before, term);
          if (rate != 0) {
            edges.add(slot, source, rate);
          }
        }
      }
    }
  }
}
