package org.fluxfsp.core.internal.steppers;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Attempt;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.Step;
import org.fluxfsp.strategy.StepView;
import org.fluxfsp.strategy.Stepper;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Vo and Sidje's control: the error account may rise no faster than a straight line that ends at
 * the tolerance. A step that would cross the line is halved; one that succeeds at once is doubled.
 */
public final class MassStepper implements Stepper {
  private static final Parameter<Double> INITIAL =
      Parameter.positive(
          "initial",
          Double.POSITIVE_INFINITY,
          "the first step; inf: the mean wait for a reaction, at most a thousandth of the run");

  /** The part of a step's budget at which the integrator should stop; the rest is for its error. */
  private static final double LEAK_SHARE = 0.7;

  private double dt;
  private double initialError = Double.NaN;

  private MassStepper(double initial) {
    dt = initial;
  }

  @Override
  public Step propose(StepView step) {
    if (Double.isNaN(initialError)) {
      initialError = step.errorBound() < step.tolerance() ? step.errorBound() : 0;
      if (dt == Double.POSITIVE_INFINITY) {
        dt = Math.min(1 / step.totalFlux(), (step.endTime() - step.startTime()) / 1000);
      }
    }
    return Step.of(dt)
        .withLeakLimit(LEAK_SHARE * Math.max(0, slack(step)), LEAK_SHARE * slope(step));
  }

  @Override
  public boolean accept(StepView step, Attempt attempt) {
    boolean fits = step.time() + attempt.dt() > step.time() && fits(step, attempt);
    if (!fits) {
      dt = attempt.proposed() / 2;
    } else if (attempt.dt() < attempt.proposed()) {
      // The integrator did the shortening itself, on the basis it had.
      dt = Math.max(attempt.dt(), attempt.proposed() / 2);
    } else if (step.rejections() == 0) {
      dt = Math.max(dt, 2 * attempt.dt());
    }
    return fits;
  }

  private boolean fits(StepView step, Attempt attempt) {
    double slack = slack(step);
    double share = slope(step) * attempt.dt();
    if (slack < 0) {
      return attempt.leak() <= share;
    }
    // On a very short step the integrator's error may exceed the share, and halving would not help.
    return attempt.error() <= slack + share || attempt.leak() <= LEAK_SHARE * (slack + share);
  }

  private double slope(StepView step) {
    return (step.tolerance() - initialError) / (step.endTime() - step.startTime());
  }

  private double slack(StepView step) {
    return initialError + slope(step) * (step.time() - step.startTime()) - step.errorBound();
  }

  /** Registers {@code mass}. */
  public static final class Factory extends StrategyFactory<Stepper> {
    public Factory() {
      super(
          Stepper.class,
          "mass",
          "Halves a step that loses too much, and doubles one that does not (Vo and Sidje)",
          INITIAL);
    }

    @Override
    public Stepper create(Arguments arguments) {
      return new MassStepper(arguments.get(INITIAL));
    }
  }
}
