package org.fluxfsp.strategy;

/**
 * Chooses the length of each step, and judges the outcome. An instance serves one solve on one
 * thread, so it may keep state.
 */
@FunctionalInterface
public interface Stepper {
  /**
   * The next step to try. It is asked again after a rejection. Steps too short to advance time, or
   * endless rejections, end the run as {@code step-underflow}.
   */
  Step propose(StepView step);

  /**
   * Whether to keep an attempt. After a rejection the solver starts again from the same
   * distribution, and keeps the states that were added.
   */
  default boolean accept(StepView step, Attempt attempt) {
    return true;
  }
}
