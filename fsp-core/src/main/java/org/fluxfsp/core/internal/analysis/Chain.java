package org.fluxfsp.core.internal.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.fluxfsp.Distribution;
import org.fluxfsp.Problem;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.core.internal.space.Snapshots;
import org.fluxfsp.core.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * A time-homogeneous chain and the part of it that has been explored. States are only ever added,
 * so a slot names its state for good. With a target, the chain starts afresh whenever it gets
 * there.
 */
final class Chain {
  final Kinetics kinetics;
  final Limits limits;
  final StateSpace space;
  final Search search;
  final SplittableRandom random;
  final @Nullable Target target;

  /** By reaction. */
  final boolean[] oneWay;

  final boolean[] moving;

  /** By species. */
  final boolean[] unbounded;

  private final BitSet targets = new BitSet();
  private final boolean hasOneWay;

  Chain(Problem problem, Kinetics kinetics, @Nullable Target target, Limits limits) {
    this.kinetics = kinetics;
    this.limits = limits;
    this.target = target;
    Distribution initial = kinetics.initial();
    space = new StateSpace(kinetics, initial, limits);
    search = new Search(kinetics, limits);
    random = new SplittableRandom(problem.seed());
    oneWay = Cone.oneWay(kinetics, limits);
    unbounded = Cone.unbounded(kinetics, limits);
    moving = new boolean[oneWay.length];
    boolean any = false;
    for (int k : space.directions().moving()) {
      moving[k] = true;
      any |= oneWay[k];
    }
    hasOneWay = any;
    Snapshots.load(initial, space);
    for (int slot = 0; slot < space.size(); slot++) {
      classify(slot);
    }
    limits.checkStates(space.size());
  }

  private void classify(int slot) {
    if (target != null && target.holds(counts(slot))) {
      targets.set(slot);
    }
  }

  /** The most probable initial state, outside the target if any is. */
  int likeliestStart() {
    double[] initial = space.probabilities();
    int best = 0;
    for (int slot = 0; slot < space.size(); slot++) {
      if (!isTarget(slot) && (isTarget(best) || initial[slot] > initial[best])) {
        best = slot;
      }
    }
    return best;
  }

  boolean hasOneWay() {
    return hasOneWay;
  }

  boolean isTarget(int slot) {
    return targets.get(slot);
  }

  boolean isTarget(int[] state) {
    return target != null && target.holds(state);
  }

  int[] counts(int slot) {
    int[] counts = new int[kinetics.species().size()];
    space.counts(slot, counts);
    return counts;
  }

  /** A reaction's propensity, which is 0 once the target is reached. */
  double rate(int slot, int reaction) {
    return isTarget(slot) ? 0 : space.rates()[slot * oneWay.length + reaction];
  }

  /** The slot to which a reaction of positive rate leads, added if it is new. */
  int step(int slot, int reaction) {
    int next = space.destination(slot, reaction);
    if (next == StateSpace.NONE) {
      limits.checkStates(space.size() + 1);
      if (space.size() % 4096 == 0) {
        limits.check();
      }
      next = space.addDestination(slot, reaction);
      classify(next);
    }
    return next;
  }

  /** Stores the states along a path, as far as the target, and returns the last. */
  int follow(int from, IntArrayList path, IntConsumer visitor) {
    int slot = from;
    visitor.accept(slot);
    for (int i = 0; i < path.size() && !isTarget(slot); i++) {
      slot = step(slot, path.getInt(i));
      visitor.accept(slot);
    }
    return slot;
  }

  /** Whether a state is stored, in one of these slots. */
  boolean among(int[] state, BitSet slots) {
    int slot = space.find(state);
    return slot != StateSpace.NONE && slots.get(slot);
  }
}
