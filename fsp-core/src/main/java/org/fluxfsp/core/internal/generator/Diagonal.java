package org.fluxfsp.core.internal.generator;

import java.util.Arrays;
import org.fluxfsp.core.internal.kernel.Kernel;
import org.fluxfsp.core.internal.kernel.Kernels;
import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.space.Directions;
import org.fluxfsp.core.internal.space.RateStore;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.strategy.Boundary;
import org.jspecify.annotations.Nullable;

/** For each state, the rate at which it is left in an operator, and the rate over the boundary. */
final class Diagonal implements WorkerPool.Job {
  /** Where at most one state in this many has an outflux, a list of them is faster to read. */
  private static final int SPARSE = 8;

  private final StateSpace space;
  private final boolean absorbing;

  /** The negated diagonal; like {@link #outflux}, zero in the padding. */
  double[] exit = {};

  double[] outflux = {};
  double maxExit;
  double maxOutflux;
  long transitions;

  private double[] weights = {};
  private double[] zeros = {};
  private double[] chunkMaxExit = {};
  private double[] chunkMaxOutflux = {};
  private int[] chunkTransitions = {};

  /** By chunk: the slots that have an outflux; null where they are many. */
  private int[] @Nullable [] boundary = {};

  Diagonal(StateSpace space, Boundary boundary) {
    this.space = space;
    absorbing = boundary == Boundary.ABSORBING;
  }

  /** Computes all of it for these weights of the terms, in arrays of this length. */
  void update(WorkerPool pool, int length, double[] byTerm) {
    int size = space.size();
    weights = byTerm;
    if (outflux.length != length) {
      chunkMaxExit = new double[WorkerPool.chunks(length)];
      chunkMaxOutflux = new double[chunkMaxExit.length];
      chunkTransitions = new int[chunkMaxExit.length];
      boundary = new int[chunkMaxExit.length][];
      exit = new double[length];
      outflux = new double[length];
    }
    Vectors.clearPadding(exit, size);
    Vectors.clearPadding(outflux, size);
    if (space.hasRedirects()) {
      // Events fire through scratch arrays that threads cannot share.
      WorkerPool.runAlone(size, this);
    } else {
      pool.run(size, this);
    }
    maxExit = 0;
    maxOutflux = 0;
    transitions = 0;
    for (int chunk = 0; chunk < WorkerPool.chunks(size); chunk++) {
      maxExit = Math.max(maxExit, chunkMaxExit[chunk]);
      maxOutflux = Math.max(maxOutflux, chunkMaxOutflux[chunk]);
      transitions += chunkTransitions[chunk];
    }
  }

  /** The part of {@link #exit} that goes to no state: none of it under a reflecting boundary. */
  double[] lost() {
    if (absorbing) {
      return outflux;
    }
    if (zeros.length != exit.length) {
      zeros = new double[exit.length];
    }
    return zeros;
  }

  @Override
  public void run(int chunk, int from, int to) {
    Arrays.fill(exit, from, to, 0);
    Arrays.fill(outflux, from, to, 0);
    RateStore rates = space.rateStore();
    double[] values = ChunkBuffer.get();
    int count = 0;
    for (int term = 0; term < weights.length; term++) {
      int direction = space.directions().ofReaction()[rates.reactionOf(term)];
      if (weights[term] != 0 && (direction != Directions.STILL || space.hasRedirects())) {
        rates.read(term, from, to, values);
        count +=
            space.hasRedirects()
                ? byDestinations(rates.reactionOf(term), weights[term], values, from, to)
                : byLinks(space.links(direction), weights[term], values, from, to);
      }
    }
    chunkTransitions[chunk] = count;
    finish(chunk, from, to);
  }

  /** Without a branch: on a ragged set each would be a coin toss. */
  private int byLinks(int[] links, double weight, double[] values, int from, int to) {
    double[] inside = exit;
    double[] outside = outflux;
    int count = 0;
    for (int slot = from; slot < to; slot++) {
      double rate = weight * values[slot - from];
      int missing = links[slot] >> 31;
      double leaving = Double.longBitsToDouble(Double.doubleToRawLongBits(rate) & missing);
      outside[slot] += leaving;
      inside[slot] += rate - leaving;
      count += Transitions.isNonZero(rate) & ~missing;
    }
    return count;
  }

  private int byDestinations(int reaction, double weight, double[] values, int from, int to) {
    int count = 0;
    for (int slot = from; slot < to; slot++) {
      double rate = weight * values[slot - from];
      int destination = rate != 0 ? space.destination(slot, reaction) : slot;
      if (destination == StateSpace.NONE) {
        outflux[slot] += rate;
      } else if (destination != slot) {
        exit[slot] += rate;
        count++;
      }
    }
    return count;
  }

  private void finish(int chunk, int from, int to) {
    double largestExit = 0;
    double largestOutflux = 0;
    double lost = absorbing ? 1 : 0;
    int crossings = 0;
    for (int slot = from; slot < to; slot++) {
      exit[slot] += lost * outflux[slot];
      double leaving = Math.abs(exit[slot]);
      double crossing = Math.abs(outflux[slot]);
      largestExit = leaving > largestExit ? leaving : largestExit;
      largestOutflux = crossing > largestOutflux ? crossing : largestOutflux;
      crossings += Transitions.isNonZero(crossing);
    }
    chunkMaxExit[chunk] = largestExit;
    chunkMaxOutflux[chunk] = largestOutflux;
    boundary[chunk] = SPARSE * crossings > to - from ? null : slotsWithOutflux(from, crossings);
  }

  private int[] slotsWithOutflux(int from, int count) {
    int[] slots = new int[count];
    for (int slot = from, found = 0; found < count; slot++) {
      slots[found] = slot;
      found += Transitions.isNonZero(outflux[slot]);
    }
    return slots;
  }

  /**
   * Whether {@link #outfluxOf} is faster on this chunk than a dot product that comes with a sum.
   */
  boolean isSparse(int chunk) {
    return boundary[chunk] != null;
  }

  /** Writes the lane sums of the rate at which x crosses the boundary in a chunk. */
  void outfluxOf(int chunk, int from, int to, double[] x, double[] sums) {
    int[] slots = boundary[chunk];
    int at = Kernel.LANES * chunk;
    if (slots == null) {
      Kernels.current().dot(from, to, outflux, x, sums, at);
      return;
    }
    double sum = 0;
    for (int slot : slots) {
      sum += outflux[slot] * x[slot];
    }
    Arrays.fill(sums, at, at + Kernel.LANES, 0);
    sums[at] = sum;
  }
}
