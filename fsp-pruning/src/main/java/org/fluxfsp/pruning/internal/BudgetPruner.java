package org.fluxfsp.pruning.internal;

import java.util.Arrays;
import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.strategy.Pruning;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Drops the states through which the least probability passes, as far as a share of the step's
 * allowance goes. A state counts p (1 + w dt): what dropping it loses now, and what would leak
 * through it in another such step. That protects bridge states, which hold little and carry much.
 */
public final class BudgetPruner implements Pruner {
  /** A bin for each exponent and the first two bits after it, so that no sorting is needed. */
  private static final int BIN_SHIFT = 50;

  private static final int BINS = 1 << (Long.SIZE - 1 - BIN_SHIFT);

  /** Weights below 2^-50 of the budget share the lowest bin. */
  private static final int BINS_USED = 4 * 50;

  /** The most of the allowance that the dropped mass itself may take. */
  private static final double MASS_SHARE = 0.1;

  private final double share;
  private final double[] masses = new double[BINS_USED + 1];
  private final double[] sums = new double[BINS_USED + 1];

  private BudgetPruner(double share) {
    this.share = share;
  }

  @Override
  public void prune(Pruning step) {
    ActiveSet states = step.states();
    double dt = step.dt();
    double allowance = step.allowance(dt) / (step.boundary() == Boundary.REFLECTING ? 2 : 1);
    double budget = share * allowance;
    int lowest = bin(budget) - BINS_USED + 1;
    Arrays.fill(sums, 0);
    Arrays.fill(masses, 0);
    int size = states.size();
    for (int state = 0; state < size; state++) {
      double weight = weight(states, state, dt);
      int bin = Math.max(0, Math.min(BINS_USED, bin(weight) - lowest));
      sums[bin] += weight;
      masses[bin] += states.probability(state);
    }
    int cut = 0;
    double mass = masses[0];
    for (double spent = sums[0];
        cut < BINS_USED && spent <= budget && mass <= MASS_SHARE * allowance;
        spent += sums[cut]) {
      mass += masses[++cut];
    }
    for (int state = 0; cut > 0 && state < size; state++) {
      if (bin(weight(states, state, dt)) - lowest < cut) {
        step.drop(state);
      }
    }
  }

  private static double weight(ActiveSet states, int state, double dt) {
    return states.probability(state) * (1 + states.exitRate(state) * dt);
  }

  private static int bin(double weight) {
    return (int) (Double.doubleToRawLongBits(weight) >>> BIN_SHIFT) & (BINS - 1);
  }

  /** Registers the pruner. */
  public static final class Factory extends StrategyFactory<Pruner> {
    private static final Parameter<Double> SHARE =
        Parameter.number(
            "share", 0.2, 0, 10, "the throughput to drop, as a share of the step's allowance");

    public Factory() {
      super(
          Pruner.class,
          "budget",
          "Drops the states of least throughput, within the tolerance",
          SHARE);
    }

    @Override
    public Pruner create(Arguments arguments) {
      return new BudgetPruner(arguments.get(SHARE));
    }
  }
}
