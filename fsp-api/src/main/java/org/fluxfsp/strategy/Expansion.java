package org.fluxfsp.strategy;

/** An {@link Expander}'s view of the step. FluxFSP implements it, and may add methods. */
public interface Expansion extends StepView {
  /** The length of the step about to be tried. */
  double dt();

  /**
   * The state to which a reaction leads from the given one. If it is not in the set, it is added
   * with probability 0 and the next free number. Returns {@link ActiveSet#NONE} if the rate is 0.
   * At a limit of the run it throws an unchecked exception, which must not be caught.
   */
  int add(int state, int reaction);
}
