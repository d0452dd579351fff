package org.fluxfsp.core.internal.space;

import java.util.Random;
import org.fluxfsp.Listener;
import org.fluxfsp.Problem;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.model.Reaction;
import org.fluxfsp.model.ReactionNetwork;

/** A state space on a seeded random network, which grows and shrinks at random. */
public final class RandomSpace {
  public final StateSpace space;
  public final Limits limits;
  private final Random random;

  /** Counts start below {@code scale}; many species and a large scale need several words. */
  public RandomSpace(long seed, int species, int scale) {
    this(new Random(seed * 0x9E3779B97F4A7C15L), species, scale);
  }

  /** For a network that is given. */
  RandomSpace(long seed, Problem problem) {
    this(new Random(seed), problem);
  }

  private RandomSpace(Random random, int species, int scale) {
    this(random, randomProblem(random, species, scale));
  }

  private RandomSpace(Random random, Problem problem) {
    this.random = random;
    Kinetics kinetics = Kinetics.of(problem);
    limits = new Limits(problem, Listener.NONE);
    space = new StateSpace(kinetics, kinetics.initial(), limits);
    Snapshots.load(kinetics.initial(), space);
  }

  private static Problem randomProblem(Random random, int species, int scale) {
    ReactionNetwork.Builder network = ReactionNetwork.builder();
    for (int s = 0; s < species; s++) {
      network.species("S" + s, random.nextInt(scale));
    }
    network.reaction(Reaction.named("source").produces("S0").massAction(1));
    for (int k = 0, more = 1 + random.nextInt(2 * species); k < more; k++) {
      Reaction.Builder reaction =
          Reaction.named("R" + k).consumes(1 + random.nextInt(2), "S" + random.nextInt(species));
      if (random.nextInt(4) > 0) {
        reaction.produces(1 + random.nextInt(3), "S" + random.nextInt(species));
      }
      network.reaction(reaction.massAction(random.nextDouble()));
    }
    return Problem.of(network.build()).until(1);
  }

  /** Adds about this many states layer by layer, with random probabilities. */
  public void grow(int states) {
    int reactions = space.kinetics().reactions();
    int goal = space.size() + states;
    for (int slot = 0; slot < space.size() && space.size() < goal; slot++) {
      for (int k = 0; k < reactions; k++) {
        if (space.rate(slot, k) > 0 && space.destination(slot, k) == StateSpace.NONE) {
          int added = space.addDestination(slot, k);
          space.probabilities()[added] = random.nextDouble();
        }
      }
    }
  }

  /** Removes a tenth of the states. */
  public void thin() {
    for (int left = space.size() / 10; left > 0; left--) {
      space.remove(random.nextInt(space.size()));
    }
  }

  /** The counts in a slot. */
  public int[] counts(int slot) {
    int[] counts = new int[space.kinetics().species().size()];
    space.counts(slot, counts);
    return counts;
  }

  /** Where a reaction leads from a slot, by arithmetic alone. */
  public int[] after(int slot, int reaction) {
    int[] counts = counts(slot);
    int[] change = space.kinetics().change(reaction);
    for (int s = 0; s < counts.length; s++) {
      counts[s] += change[s];
    }
    return counts;
  }
}
