package org.fluxfsp.strategy;

/**
 * Adds the states that probability may reach during a step. Whatever it leaves out, the error bound
 * stays true. An instance serves one solve on one thread, so it may keep state.
 */
@FunctionalInterface
public interface Expander {
  /**
   * Adds states, before each attempt. {@code states().size()} grows as it does, so read it first to
   * visit only the states that were there.
   */
  void expand(Expansion step);
}
