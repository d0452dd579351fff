package org.fluxfsp.strategy;

import java.util.List;

/**
 * A read-only view of the states that the solver holds, numbered from 0. Numbers hold for one call
 * of a strategy: they change between calls. FluxFSP implements this interface, and later releases
 * may add methods.
 */
public interface ActiveSet extends Dynamics {
  /** What {@link #neighbour} and {@link Expansion#add} return where there is no state. */
  int NONE = -1;

  /** The number of states. It grows during an expansion. */
  int size();

  /** The species that have counts; a species' number is its place here. */
  @Override
  List<String> species();

  /** The number of reactions, numbered as in the network. */
  @Override
  int reactions();

  /** The net change that a reaction makes to a species. */
  @Override
  int change(int reaction, int species);

  /** A species' count in a state. */
  int count(int state, int species);

  /** Writes every species' count in a state. It is faster than {@link #count} for each. */
  default void counts(int state, int[] counts) {
    for (int species = 0; species < species().size(); species++) {
      counts[species] = count(state, species);
    }
  }

  /** A state's probability; 0 for one just added. */
  double probability(int state);

  /** A reaction's propensity in a state. If it varies in time, a value typical of this step. */
  double rate(int state, int reaction);

  /** The sum of a state's propensities, whether or not they lead out of the set. */
  double exitRate(int state);

  /**
   * The state to which a reaction leads, after any event that it triggers; {@link #NONE} if that is
   * outside the set or the rate is 0.
   */
  int neighbour(int state, int reaction);

  /** Writes every reaction's {@link #rate} and {@link #neighbour}, faster than asking for each. */
  default void transitions(int state, double[] rates, int[] neighbours) {
    for (int reaction = 0; reaction < reactions(); reaction++) {
      rates[reaction] = rate(state, reaction);
      neighbours[reaction] = neighbour(state, reaction);
    }
  }

  /** Whether a reaction of positive rate leads from this state out of the set. */
  boolean isOnBoundary(int state);

  /** The state with these counts, in the order of {@link #species()}; {@link #NONE} if not held. */
  int find(int[] counts);

  /**
   * Whether {@link Expansion#addState} would take these counts: none is negative, they obey the
   * network's conservation laws, and the model has valid rates there. They may still be impossible
   * to reach, which wastes a state and does no other harm.
   */
  boolean admits(int[] counts);
}
