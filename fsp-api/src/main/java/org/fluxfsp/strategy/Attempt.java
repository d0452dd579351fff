package org.fluxfsp.strategy;

/**
 * One integration of a step. FluxFSP implements this interface, and later releases may add methods.
 */
public interface Attempt {
  /** The length that was asked of the integrator. */
  double proposed();

  /** The length integrated: less than proposed if it stopped at the {@link Step}'s leak limit. */
  double dt();

  /** What the outflow over the boundary adds to the error bound. */
  double leak();

  /** All that the attempt adds to the error bound: the leak and the integrator's error. */
  double error();

  /** The number of states before expansion. */
  int statesBefore();

  /** The number of states integrated. */
  int states();

  /**
   * A state's probability at the end of the attempt; 0 for states added since. It may be read while
   * the attempt is judged, and after a rejection until the next one is integrated.
   */
  double probability(int state);
}
