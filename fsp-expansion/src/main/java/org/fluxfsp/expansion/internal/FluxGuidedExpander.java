package org.fluxfsp.expansion.internal;

import java.util.Arrays;
import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Attempt;
import org.fluxfsp.strategy.Expander;
import org.fluxfsp.strategy.Expansion;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.StrategyFactory;
import org.jspecify.annotations.Nullable;

/**
 * Grows the set from the faces that leak, layer by layer, while the flux expected over an edge is
 * above its part of the step's allowance.
 *
 * <p>A new state's probability is estimated from the edge that reached it, as in a birth-death
 * chain along that reaction alone: other reactions mostly shuffle probability sideways, and a fast
 * reversible cycle takes none away. The estimate is capped by a ceiling that starts at the
 * probability near the seed and falls with each layer. How fast it falls is learnt from step to
 * step: slower when leaks cut steps short, faster when the new layers make up much of the set.
 */
public final class FluxGuidedExpander implements Expander {
  private static final double MIN_REACH = 1;
  private static final double MAX_REACH = 1e6;

  /** Sets this small cost little beside a step's fixed costs, so they may grow freely. */
  private static final int SMALL_SET = 300;

  /** How fast the reach shrinks while leaks do not limit the steps. */
  private static final double DECAY = 1.2;

  private final double margin;
  private final double shell;
  private final UndoRates undo = new UndoRates();

  /** The layers in which the ceiling of the leakiest seed falls to the threshold. */
  private double reach = 10;

  /** Lowers the threshold where the stepper lets steps leak more than they may. */
  private double caution = 1;

  private double lastAllowance;
  private double threshold;
  private double largestFlux;
  private int first;

  // For each new state: the largest flux into it, the reaction that brings it, how often in
  // a row that has fired on the way, and the ceiling.
  private double[] inflow = new double[256];
  private int[] via = new int[256];
  private double[] ceiling = new double[256];
  private int[] repeats = new int[256];
  private int[] seeds = new int[256];

  private FluxGuidedExpander(double margin, double shell) {
    this.margin = margin;
    this.shell = shell;
  }

  @Override
  public void expand(Expansion step) {
    ActiveSet states = step.states();
    Attempt last = step.lastAttempt().orElse(null);
    if (last != null) {
      learn(last, step.rejections() > 0);
    }
    lastAllowance = step.allowance(step.dt());
    first = states.size();
    int seedCount = findSeeds(states);
    // A set that reaches far takes long steps, in which the flux at its edge grows the more.
    threshold = lastAllowance / step.dt() / (margin * reach * reach * caution * seedCount);
    Attempt failed = step.rejections() > 0 ? last : null;
    largestFlux = threshold;
    for (int i = 0; i < seedCount; i++) {
      seed(step, seeds[i], failed);
    }
    // Bounds the waste of a bad estimate; the next step goes on from where this one stopped.
    long limit = (long) (first * (2 + 2 * caution)) + 20L * SMALL_SET;
    double fall = Math.pow(threshold / largestFlux, 1 / reach);
    for (int state = first; state < states.size() && states.size() < limit; state++) {
      int i = state - first;
      double estimate =
          inflow[i] / Math.max(undo.rate(states, state, via[i]), repeats[i] / step.dt());
      double cap = ceiling[i] * fall;
      spread(step, state, Math.min(estimate, cap), cap);
    }
  }

  private void learn(Attempt last, boolean rejected) {
    boolean overspent = rejected || last.leak() > 5 * lastAllowance;
    double added =
        (last.states() - last.statesBefore()) / (shell * last.statesBefore() + SMALL_SET);
    caution = overspent ? Math.min(1e6, 4 * caution) : Math.max(1, caution / 1.5);
    if (overspent) {
      reach *= 1.5;
    } else if (added > 1) {
      reach /= Math.min(2, added);
    } else if (last.leak() > 0.02 * lastAllowance || last.dt() < last.proposed()) {
      reach /= Math.max(0.5, added);
    } else {
      reach /= DECAY;
    }
    reach = Math.max(MIN_REACH, Math.min(MAX_REACH, reach));
  }

  private int findSeeds(ActiveSet states) {
    int count = 0;
    for (int state = 0; state < first; state++) {
      if (states.isOnBoundary(state)) {
        if (count == seeds.length) {
          seeds = Arrays.copyOf(seeds, 2 * count);
        }
        seeds[count++] = state;
      }
    }
    return count;
  }

  private void seed(Expansion step, int state, @Nullable Attempt failed) {
    ActiveSet states = step.states();
    double own = probability(states, state, failed);
    if (own * states.exitRate(state) <= threshold) {
      return;
    }
    // A short-lived state may hand its flux to one that holds as much as its other neighbours do.
    double nearby = own;
    for (int k = 0; k < states.reactions(); k++) {
      int neighbour = states.neighbour(state, k);
      if (neighbour != ActiveSet.NONE) {
        nearby = Math.max(nearby, probability(states, neighbour, failed));
      }
    }
    spread(step, state, own, nearby);
  }

  private static double probability(ActiveSet states, int state, @Nullable Attempt failed) {
    return failed == null
        ? states.probability(state)
        : Math.max(states.probability(state), failed.probability(state));
  }

  private void spread(Expansion step, int state, double probability, double cap) {
    ActiveSet states = step.states();
    for (int k = 0; k < states.reactions(); k++) {
      double flux = probability * states.rate(state, k);
      if (flux > threshold) {
        int fresh = states.size() - first;
        int i = step.add(state, k) - first;
        if (i == inflow.length) {
          grow();
        }
        if (i == fresh || (i >= 0 && flux > inflow[i])) {
          largestFlux = Math.max(largestFlux, flux);
          inflow[i] = flux;
          via[i] = k;
          repeats[i] = state >= first && via[state - first] == k ? repeats[state - first] + 1 : 1;
          ceiling[i] = cap;
        }
      }
    }
  }

  private void grow() {
    inflow = Arrays.copyOf(inflow, 2 * inflow.length);
    via = Arrays.copyOf(via, inflow.length);
    repeats = Arrays.copyOf(repeats, inflow.length);
    ceiling = Arrays.copyOf(ceiling, inflow.length);
  }

  /** Registers the expander. */
  public static final class Factory extends StrategyFactory<Expander> {
    private static final Parameter<Double> MARGIN =
        Parameter.number(
            "margin", 2, 0.01, 1e12, "how far below its allowance a step's leak should start");
    private static final Parameter<Double> SHELL =
        Parameter.number("shell", 0.75, 0.01, 100, "the share of new states to aim for");

    public Factory() {
      super(
          Expander.class,
          "flux-guided",
          "Grows the set where flux is expected to cross its edge",
          MARGIN,
          SHELL);
    }

    @Override
    public Expander create(Arguments arguments) {
      return new FluxGuidedExpander(arguments.get(MARGIN), arguments.get(SHELL));
    }
  }
}
