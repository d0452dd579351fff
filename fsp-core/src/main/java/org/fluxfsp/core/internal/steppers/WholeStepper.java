package org.fluxfsp.core.internal.steppers;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Attempt;
import org.fluxfsp.strategy.Step;
import org.fluxfsp.strategy.StepView;
import org.fluxfsp.strategy.Stepper;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Munsky and Khammash's control: the whole way to the next stop, again until the lost mass fits.
 */
public final class WholeStepper implements Stepper {
  /** The part of an interval's budget that may leak; the rest is for the integrator's error. */
  private static final double LEAK_SHARE = 0.7;

  private WholeStepper() {}

  @Override
  public Step propose(StepView step) {
    // The limit lets the integrator give up on a set as soon as it has proved too small.
    double limit = LEAK_SHARE * step.allowance(step.nextStop() - step.time());
    return Step.of(Double.POSITIVE_INFINITY).withLeakLimit(limit, 0);
  }

  @Override
  public boolean accept(StepView step, Attempt attempt) {
    return attempt.dt() >= attempt.proposed()
        && attempt.leak() <= LEAK_SHARE * step.allowance(attempt.dt());
  }

  /** Registers {@code whole}. */
  public static final class Factory extends StrategyFactory<Stepper> {
    public Factory() {
      super(
          Stepper.class,
          "whole",
          "One step to each sample time, repeated until the lost mass fits (Munsky and Khammash)");
    }

    @Override
    public Stepper create(Arguments arguments) {
      return new WholeStepper();
    }
  }
}
