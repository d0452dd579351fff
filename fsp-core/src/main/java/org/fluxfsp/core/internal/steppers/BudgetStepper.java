package org.fluxfsp.core.internal.steppers;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Attempt;
import org.fluxfsp.strategy.Step;
import org.fluxfsp.strategy.StepView;
import org.fluxfsp.strategy.Stepper;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Steers each step's leak towards its share of the tolerance. Only the whole account has to fit, so
 * a step may overspend somewhat at the cost of later ones. Beyond that the integrator stops at the
 * leak limit, and so the stepper seldom has to reject.
 */
public final class BudgetStepper implements Stepper {
  /** The leak's part of what may be spent; the pruner and the integrator have the rest. */
  private static final double LEAK_SHARE = 0.8;

  /** Room for the integrator's own error in the leak that it stopped at. */
  private static final double ACCEPTED_SHARE = 0.85;

  // The constants from here on minimise the operations that the example models take, in a joint
  // search with those of the flux-guided expander and the budget pruner.

  /** The part of its allowance that a step should leak. */
  private static final double AIM = 0.5;

  /** How many times its allowance a short step may spend. */
  private static final double OVERDRAFT = 3;

  /** The first step lets about this many reactions fire. */
  private static final double FIRST_JUMPS = 5;

  /** The power of a step's length with which its leak grows, once the expander has followed. */
  private static final double STEEPNESS = 3;

  private static final double MAX_GROWTH = 3;

  /** Steps stop growing when they add this many states for each that they find. */
  private static final double MOST_ADDED = 1.5;

  /** A set counts as this much larger, since a small one may grow freely. */
  private static final double SIZE_OFFSET = 3000;

  /** A step is made up to this much longer if that takes it to a stop. */
  private static final double STRETCH = 1.6;

  private double next = Double.NaN;

  @Override
  public Step propose(StepView step) {
    if (Double.isNaN(next)) {
      next = FIRST_JUMPS / step.totalFlux();
    }
    double room = step.nextStop() - step.time();
    // A short last piece before a stop would cost as much to set up as a whole step.
    double dt =
        room <= STRETCH * next
            ? room
            : room <= 2 * next ? room / 2 : Math.max(next, 4 * Math.ulp(step.time()));
    double base = LEAK_SHARE * step.allowance(0);
    return Step.of(dt).withLeakLimit(base, (LEAK_SHARE * spendable(step, dt) - base) / dt);
  }

  /** Several times the allowance for a short step, falling to just that for the whole rest. */
  private static double spendable(StepView step, double dt) {
    double rest = step.endTime() - step.time();
    return step.allowance(-rest * Math.expm1(OVERDRAFT * Math.log1p(-Math.min(1, dt / rest))));
  }

  @Override
  public boolean accept(StepView step, Attempt attempt) {
    double dt = attempt.dt();
    if (attempt.leak() > ACCEPTED_SHARE * spendable(step, dt)) {
      next = dt / 2;
      return false;
    }
    double slack = Math.log(AIM * step.allowance(dt) / attempt.leak());
    double added =
        (attempt.states() - attempt.statesBefore()) / (attempt.statesBefore() + SIZE_OFFSET);
    double most = Math.min(MAX_GROWTH, Math.max(1, MOST_ADDED / added));
    double steered = dt * Math.min(most, Math.exp(slack / STEEPNESS));
    if (dt < attempt.proposed()) {
      // One short step says little: the expander mends what cut it.
      next = Math.max(steered, Math.min(2 * dt, attempt.proposed() / 2));
    } else {
      next = slack > 0 && Double.isFinite(next) ? Math.max(next, steered) : steered;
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
