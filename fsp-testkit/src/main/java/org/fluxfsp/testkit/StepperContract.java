package org.fluxfsp.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Module;
import org.fluxfsp.presets.Integrators;
import org.fluxfsp.presets.Pruners;
import org.fluxfsp.presets.Steppers;
import org.fluxfsp.strategy.Attempt;
import org.fluxfsp.strategy.Step;
import org.fluxfsp.strategy.StepView;
import org.fluxfsp.strategy.Stepper;
import org.junit.jupiter.api.Test;

/** The tests that a {@link Stepper} must pass. */
public abstract class StepperContract extends StrategyContract<Stepper> {
  /** For subclasses. */
  protected StepperContract() {
    super(Stepper.class);
  }

  @Override
  final Stepper checked(Stepper stepper) {
    return new Stepper() {
      @Override
      public Step propose(StepView view) {
        Step step = stepper.propose(Views.checked(StepView.class, view));
        assertTrue(step.dt() > 0, "It proposed a step of " + step.dt());
        double limit = step.leakLimit(Math.min(step.dt(), view.nextStop() - view.time()));
        assertTrue(limit >= 0, "It set a leak limit of " + limit);
        return step;
      }

      @Override
      public boolean accept(StepView view, Attempt attempt) {
        return stepper.accept(Views.checked(StepView.class, view), attempt);
      }
    };
  }

  @Override
  final Module partners() {
    return plain(Steppers.mass());
  }

  /** It works with an integrator that ends steps early at the leak limit. */
  @Test
  public final void copesWithStepsCutShort() {
    solve(SolvedProblem.cascade(), checked(create()), Integrators.krylov());
  }

  /** It goes on when a pruner has spent more than the tolerance, which no step can win back. */
  @Test
  public final void advancesWhenTheToleranceIsOverspent() {
    solve(SolvedProblem.cascade(), checked(create()), Pruners.quantile(0.01));
  }

  /** It takes a run that starts at a time other than 0. */
  @Test
  public final void startsAtAnyTime() {
    for (double start : new double[] {-3, 100}) {
      solve(
          SolvedProblem.cascade().with(problem -> problem.start(start).until(start + 1)),
          checked(create()));
    }
  }
}
