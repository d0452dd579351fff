package org.fluxfsp.core.internal.model;

/** What the events of one instant do to a state. It serves the thread of its {@link Kinetics}. */
@FunctionalInterface
public interface Jump {
  /** Replaces the counts by those after the events. */
  void apply(int[] counts);
}
