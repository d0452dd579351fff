package org.fluxfsp.core.internal.loop;

import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.core.internal.varying.Advance;
import org.fluxfsp.core.internal.varying.ErrorShare;
import org.fluxfsp.core.internal.varying.FrozenExponential;
import org.fluxfsp.core.internal.varying.StoredRates;
import org.fluxfsp.core.internal.varying.VaryingPropagator;
import org.fluxfsp.strategy.Step;

/** A step during which rates vary smoothly: the loop's side of {@link VaryingPropagator}. */
final class VaryingRates implements Propagator, FrozenExponential {
  /**
   * Here accuracy costs degrees as well as terms, so a step gets up to this many shares more. They
   * fade as it nears the whole rest of the run. Up to 3, the account still fits the tolerance.
   */
  private static final double EXTRA_SHARES = 3;

  /**
   * With more jumps than this ahead, steps stay long, or a stiff method could never show its gain.
   */
  private static final double MILD_JUMPS = 2e5;

  final StoredRates rates;

  private final Exponential exponential;
  private final ProjectedGenerator generator;
  private final ErrorBudget budget;
  private final VaryingPropagator method;
  private double totalFlux;
  private double timeLeft;

  VaryingRates(
      VaryingPropagator.Settings settings,
      Exponential exponential,
      StateSpace space,
      ProjectedGenerator generator,
      ErrorBudget budget,
      Limits limits) {
    this.exponential = exponential;
    this.generator = generator;
    this.budget = budget;
    rates = new StoredRates(space, generator);
    method = new VaryingPropagator(settings, space, generator, rates, this, limits);
  }

  @Override
  public void advance(RunView view, Step proposal, double dt, StepAttempt attempt) {
    double[] vector = attempt.begin(generator, view.statesBefore(), dt);
    totalFlux = view.totalFlux();
    timeLeft = view.endTime() - view.time();
    double base = budget.integratorShare(view.allowance(0));
    double slope = (budget.integratorShare(view.allowance(dt)) - base) / dt;
    slope *= 1 + EXTRA_SHARES * (1 - dt / timeLeft);
    ErrorShare share = new ErrorShare(base, slope, budget.integratorFloor() / dt);
    Advance done = method.advance(vector, view.time(), dt, proposal, share);
    attempt.finish(done.dt(), done.leak(), done.error(), done.certified());
  }

  /** The longest that the next step should be. */
  double usefulStep() {
    return method.usefulStep(MILD_JUMPS / timeLeft);
  }

  @Override
  public Advance apply(double[] vector, Step step, double tolerance) {
    Exponential.Outcome done = exponential.apply(vector, step.dt(), step, tolerance, 0, totalFlux);
    return new Advance(done.dt(), done.leak(), done.error(), done.certified());
  }
}
