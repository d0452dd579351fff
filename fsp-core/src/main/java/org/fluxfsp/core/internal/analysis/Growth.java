package org.fluxfsp.core.internal.analysis;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.fluxfsp.core.internal.space.Directions;
import org.fluxfsp.core.internal.space.StateSpace;

/**
 * Adds states beyond the edge of the set, first those through which most error is expected to flow.
 */
final class Growth {
  /** Keeps a front that meets no resistance from running ahead in one thin line. */
  private static final double DECAY = 0.98;

  private final Chain chain;
  private final StateSpace space;
  private final int reactions;

  /**
   * Transitions that leave the set: minus the logarithm of the flow, then the transition's number.
   */
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

  /** By slot, in units of error: solved for in the old states, and estimated in the new. */
  private double[] occupation;

  /** {@code blame} times a transition's rate is the error that flows through it. */
  Growth(Chain chain, double[] blame) {
    this.chain = chain;
    space = chain.space;
    reactions = chain.kinetics.reactions();
    occupation = blame.clone();
    for (int slot = 0; slot < space.size(); slot++) {
      offer(slot, Double.MAX_VALUE);
    }
  }

  private void offer(int slot, double most) {
    for (int k = 0; k < reactions; k++) {
      double flow = occupation[slot] * chain.rate(slot, k);
      if (flow > 0 && space.destination(slot, k) == StateSpace.NONE) {
        float depth = (float) (1000 - Math.log(Math.min(flow, most)));
        queue.enqueue(((long) Float.floatToIntBits(depth) << 32) | (slot * reactions + k));
      }
    }
  }

  /**
   * Adds between {@code least} and {@code most} states, until about {@code error} still flows out.
   */
  void grow(double error, int least, int most) {
    int before = space.size();
    while (!queue.isEmpty() && space.size() - before < most) {
      long entry = queue.dequeueLong();
      double flow = Math.exp(1000.0 - Float.intBitsToFloat((int) (entry >>> 32)));
      if (flow * (queue.size() + 1) < error && space.size() - before >= least) {
        return;
      }
      int slot = (int) entry / reactions;
      int reaction = (int) entry % reactions;
      if (space.destination(slot, reaction) == StateSpace.NONE) {
        int added = chain.step(slot, reaction);
        if (added >= occupation.length) {
          occupation = Arrays.copyOf(occupation, 2 * added);
        }
        occupation[added] = estimate(added, flow);
        offer(added, DECAY * flow);
      }
    }
  }

  /**
   * Inflow over the rate back, as under detailed balance; but no more may flow on than flows in.
   */
  private double estimate(int slot, double knownInflow) {
    Directions directions = space.directions();
    double inflow = 0;
    double back = 0;
    double onward = 0;
    for (int k : directions.moving()) {
      int source = space.links()[slot * directions.count() + (directions.ofReaction()[k] ^ 1)];
      inflow += source == StateSpace.NONE ? 0 : occupation[source] * chain.rate(source, k);
      double rate = chain.rate(slot, k);
      if (rate > 0 && space.destination(slot, k) == StateSpace.NONE) {
        onward += rate;
      } else {
        back += rate;
      }
    }
    return onward == 0 && back == 0 ? 0 : Math.max(inflow, knownInflow) / Math.max(back, onward);
  }
}
