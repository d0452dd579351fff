package org.fluxfsp.strategy;

/**
 * Drops states after each accepted step. The solver adds their probability to the error bound, so
 * the bound stays true. An instance serves one solve on one thread, so it may keep state.
 */
@FunctionalInterface
public interface Pruner {
  /** Marks the states to drop. */
  void prune(Pruning step);
}
