package org.fluxfsp.pruning.internal;

import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.strategy.Pruning;
import org.fluxfsp.strategy.StrategyFactory;

/** Vo and Sidje's rule: drops states that are improbable and not gaining, as the budget allows. */
public final class DroptolPruner implements Pruner {
  private static final Parameter<Double> TOL =
      Parameter.number(
          "tol", 1e-10, 0, 1, "drop below this probability, divided by 10 until the loss fits");
  private static final Parameter<Double> DERIVATIVE =
      Parameter.number(
          "derivative",
          1e-16,
          0,
          Double.POSITIVE_INFINITY,
          "keep states that gain probability at this rate");

  private final double tol;
  private final double derivative;
  private int[] candidates = {};

  private DroptolPruner(double tol, double derivative) {
    this.tol = tol;
    this.derivative = derivative;
  }

  @Override
  public void prune(Pruning step) {
    ActiveSet states = step.states();
    if (candidates.length < states.size()) {
      candidates = new int[states.size() + states.size() / 2];
    }
    double slack = slack(step);
    // With no slack, dividing by 10 would end at the states of probability 0.
    double threshold = slack > 0 ? tol : Math.min(tol, Double.MIN_VALUE);
    int count = 0;
    double mass = 0;
    for (int state = 0; state < states.size(); state++) {
      double p = states.probability(state);
      if (p < threshold && step.derivative(state) < derivative) {
        candidates[count++] = state;
        mass += p;
      }
    }
    while (mass > slack) {
      threshold /= 10;
      int before = count;
      count = 0;
      mass = 0;
      for (int i = 0; i < before; i++) {
        double p = states.probability(candidates[i]);
        if (p < threshold) {
          candidates[count++] = candidates[i];
          mass += p;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      step.drop(candidates[i]);
    }
  }

  /**
   * The mass that can go while the bound stays under the tolerance times the share of time gone.
   */
  private static double slack(Pruning step) {
    double elapsed = (step.time() - step.startTime()) / (step.endTime() - step.startTime());
    double unspent = step.tolerance() * elapsed - step.errorBound();
    return unspent > 0 ? unspent / (step.boundary() == Boundary.REFLECTING ? 2 : 1) : 0;
  }

  /** Registers {@code droptol}. */
  public static final class Factory extends StrategyFactory<Pruner> {
    public Factory() {
      super(
          Pruner.class,
          "droptol",
          "States that are improbable and not gaining, within the tolerance (Vo and Sidje)",
          TOL,
          DERIVATIVE);
    }

    @Override
    public Pruner create(Arguments arguments) {
      return new DroptolPruner(arguments.get(TOL), arguments.get(DERIVATIVE));
    }
  }
}
