package org.fluxfsp.core.internal.steppers;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Attempt;
import org.fluxfsp.strategy.Step;
import org.fluxfsp.strategy.StepView;
import org.fluxfsp.strategy.Stepper;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Takes the longest step whose leak fits the step's share of the tolerance. It proposes generously
 * and lets the integrator stop at the leak limit, so it seldom has to reject.
 */
public final class BudgetStepper implements Stepper {
  /** The leak's part of the allowance; the pruner and the integrator have the rest. */
  private static final double LEAK_SHARE = 0.8;

  /** Room for the integrator's own error in the leak that it stopped at. */
  private static final double ACCEPTED_SHARE = 0.85;

  /** The first step lets about this many reactions fire. */
  private static final double FIRST_JUMPS = 4;

  private static final double GROWTH = Double.parseDouble(System.getProperty("x.growth", "2.5"));
  private static final double GROWTH_AFTER_CUT =
      Double.parseDouble(System.getProperty("x.cut", "1.6"));

  private double next = Double.NaN;

  @Override
  public Step propose(StepView step) {
    if (Double.isNaN(next)) {
      next = FIRST_JUMPS / step.totalFlux();
    }
    double room = step.nextStop() - step.time();
    // A short last piece before a stop would cost as much to set up as a whole step.
    double dt = 1.3 * next >= room ? room : Math.max(next, 4 * Math.ulp(step.time()));
    double base = step.allowance(0);
    return Step.of(dt)
        .withLeakLimit(LEAK_SHARE * base, LEAK_SHARE * (step.allowance(dt) - base) / dt);
  }

  @Override
  public boolean accept(StepView step, Attempt attempt) {
    if (attempt.leak() > ACCEPTED_SHARE * step.allowance(attempt.dt())) {
      next = attempt.dt() / 2;
      return false;
    }
    if (attempt.dt() < attempt.proposed()) {
      // One short step says little: the expander mends what cut it.
      next = Math.max(GROWTH_AFTER_CUT * attempt.dt(), attempt.proposed() / 4);
    } else {
      next = Math.max(Double.isInfinite(next) ? 0 : next, GROWTH * attempt.dt());
    }
    return true;
  }

  /** Registers the stepper. */
  public static final class Factory extends StrategyFactory<Stepper> {
    public Factory() {
      super(Stepper.class, "budget", "The longest step whose leak fits its share of the tolerance");
    }

    @Override
    public Stepper create(Arguments arguments) {
      return new BudgetStepper();
    }
  }
}
