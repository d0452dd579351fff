package org.fluxfsp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Module;
import org.fluxfsp.presets.Expanders;
import org.fluxfsp.presets.Steppers;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Expander;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Propagation;
import org.junit.jupiter.api.Test;

/**
 * The tests that an {@link ExpIntegrator} must pass. Every step of every test is compared with a
 * Taylor series summed to rounding: the vector, the outflow and the reported error.
 */
public abstract class ExpIntegratorContract extends StrategyContract<ExpIntegrator> {
  /** For subclasses. */
  protected ExpIntegratorContract() {
    super(ExpIntegrator.class);
  }

  @Override
  final ExpIntegrator checked(ExpIntegrator integrator) {
    return task -> {
      Generator generator = task.generator();
      TaylorSeries exact = new TaylorSeries(generator, task.vector());
      Propagation result = integrator.integrate(task);
      assertTrue(
          result.dt() > 0 && result.dt() <= task.dt(),
          "It integrated " + result.dt() + " of a step of " + task.dt());
      if (task.outflowLimit(task.dt()) == Double.POSITIVE_INFINITY) {
        assertEquals(task.dt(), result.dt(), "It stopped early though there is no outflow limit");
      }
      exact.advance(result.dt());
      double error = exact.distanceTo(task.vector());
      double outflowError = Math.abs(exact.outflow() - result.outflow());
      double allowed = result.error() + ROUNDING;
      if (exact.losesOutflow()) {
        error += outflowError;
      } else {
        // Reflecting: the outflow inherits the error of the vector, times the rate of leaving.
        double inherited = result.error() * result.dt() * exact.largestOutflux();
        assertTrue(
            outflowError <= allowed + inherited,
            "It reported an outflow of " + result.outflow() + ", not " + exact.outflow());
      }
      assertTrue(
          error <= allowed,
          "It reported an error of " + result.error() + ", but made one of " + error);
      return result;
    };
  }

  @Override
  final Module partners() {
    return plain(Steppers.named("fixed:steps=4"));
  }

  /** Its error is true and within what was asked, over a sweep of tolerances and stiffness. */
  @Test
  public final void meetsItsTolerance() {
    for (double speed : new double[] {1e-6, 1, 100}) {
      for (double tolerance : new double[] {1e-2, 1e-5, 1e-8}) {
        SolvedProblem known =
            SolvedProblem.exchange(speed).with(problem -> problem.tolerance(tolerance));
        double bound = solve(known, checked(create()), Expanders.stoichiometric(20)).errorBound();
        assertTrue(
            bound <= tolerance,
            "On " + known.name() + " its error of " + bound + " exceeds " + tolerance);
      }
    }
  }

  /** It finds the outflow where that is far faster than any transition within the set. */
  @Test
  public final void measuresAFastOutflow() {
    Expander slowReactionAlone = step -> step.add(0, 0);
    for (Boundary boundary : Boundary.values()) {
      solve(
          SolvedProblem.counters(),
          checked(create()),
          binder -> {
            binder.bind(Expander.class).toInstance(slowReactionAlone);
            binder.bind(Boundary.class).toInstance(boundary);
          });
    }
  }

  /** If it stops at an outflow limit, what it reports belongs to the time at which it stopped. */
  @Test
  public final void staysTrueUnderAnOutflowLimit() {
    for (Boundary boundary : Boundary.values()) {
      solve(
          SolvedProblem.cascade(),
          checked(create()),
          Steppers.named("mass:initial=0.5"),
          binder -> binder.bind(Boundary.class).toInstance(boundary));
    }
  }
}
