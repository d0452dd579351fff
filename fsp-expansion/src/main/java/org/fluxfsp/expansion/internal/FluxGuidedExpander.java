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
 *
 * <p>Where the distribution keeps its shape, a {@link TailForecast} knows far better, and raises
 * the estimate. Steps then grow long, and the guessed layers thin.
 */
public final class FluxGuidedExpander implements Expander {
  private static final double MIN_REACH = 1;
  private static final double MAX_REACH = 1e6;

  /** Sets this small cost little beside a step's fixed costs, so they may grow freely. */
  static final int SMALL_SET = 300;

  // The constants from here on were tuned by the operations that the example models take. The cost
  // is flat around them: a factor of two either way moves it by about a tenth.

  /** Where the reach starts. */
  private static final double FIRST_REACH = 5;

  /**
   * A step that leaks this many allowances has overspent; the budget stepper stops at about half
   * that.
   */
  private static final double OVERSPENT = 5;

  /** Below this share of its allowance, the leak did not limit a step. */
  private static final double LIMITING_LEAK = 0.05;

  /** After overspending: how much longer the reach gets, and how much greater the caution. */
  private static final double REACH_AFTER_LEAK = 1.3;

  private static final double CAUTION_AFTER_LEAK = 4;

  /** How fast caution wears off, and its cap, which keeps the threshold above underflow. */
  private static final double CAUTION_DECAY = 1.5;

  private static final double MAX_CAUTION = 1e6;

  /** The most by which the size of one shell changes the reach, either way. */
  private static final double MAX_CORRECTION = 2;

  /** A forecast flux is reached only as the step ends, so the threshold is this much higher. */
  private static final double FORECAST_RELIEF = 2;

  /** However small the set, one expansion may add this many states. */
  private static final long FREE_STATES = 20L * SMALL_SET;

  /** How fast the reach shrinks while leaks do not limit the steps. */
  private static final double DECAY = 1.25;

  private final double margin;
  private final double shell;
  private final UndoRates undo = new UndoRates();
  private final TailForecast forecast = new TailForecast();

  /** The layers in which the ceiling of the leakiest seed falls to the threshold. */
  private double reach = FIRST_REACH;

  /** Lowers the threshold where steps leak more than they may, or are cut short on a small set. */
  private double caution = 1;

  private double lastAllowance;
  private double threshold;
  private double largestFlux;
  private int first;
  private int added;

  // By reaction, for the state at hand.
  private double[] rates = {};
  private int[] neighbours = {};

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
    added = 0;
    rates = new double[states.reactions()];
    neighbours = new int[rates.length];
    forecast.begin(states, step.time(), step.dt());
    int seedCount = findSeeds(states);
    // A set that reaches far takes long steps, in which the flux at its edge grows the more.
    threshold = lastAllowance / step.dt() / (margin * reach * caution * seedCount);
    threshold *= forecast.exists() ? FORECAST_RELIEF : 1;
    Attempt failed = step.rejections() > 0 ? last : null;
    largestFlux = threshold;
    for (int i = 0; i < seedCount; i++) {
      seed(step, seeds[i], failed);
    }
    // Bounds the waste of a bad estimate; the next step goes on from where this one stopped.
    long limit = (long) (first * (2 + 2 * caution)) + FREE_STATES;
    double fall = Math.pow(threshold / largestFlux, 1 / reach);
    for (int state = first; state < states.size() && states.size() < limit; state++) {
      extend(step, state, ceiling[state - first] * fall);
    }
  }

  /** Goes on from a state that this expansion added. */
  private void extend(Expansion step, int state, double inherited) {
    ActiveSet states = step.states();
    double expected = forecast.probability(states, state);
    double cap = Math.max(inherited, expected);
    if (cap * states.exitRate(state) <= threshold) {
      return;
    }
    states.transitions(state, rates, neighbours);
    double probability =
        expected >= cap ? expected : Math.max(expected, Math.min(estimate(step, state), cap));
    follow(step, state, probability, cap);
  }

  /** The probability of the new state at hand, from the edge that brings it the most. */
  private double estimate(Expansion step, int state) {
    int i = state - first;
    return inflow[i] / Math.max(undo.rate(step.states(), rates, via[i]), repeats[i] / step.dt());
  }

  private void learn(Attempt last, boolean rejected) {
    boolean overspent = rejected || last.leak() > OVERSPENT * lastAllowance;
    double share =
        (last.states() - last.statesBefore()) / (shell * last.statesBefore() + SMALL_SET);
    boolean small = last.states() <= SMALL_SET;
    // A small set loses more by one cut step than it could save by fewer states.
    if (overspent || (small && last.dt() < last.proposed())) {
      caution = Math.min(MAX_CAUTION, CAUTION_AFTER_LEAK * caution);
    } else if (!small) {
      caution = Math.max(1, caution / CAUTION_DECAY);
    }
    if (overspent) {
      reach *= REACH_AFTER_LEAK;
    } else if (share > 1) {
      reach /= Math.min(MAX_CORRECTION, share);
    } else if (last.leak() > LIMITING_LEAK * lastAllowance || last.dt() < last.proposed()) {
      reach /= Math.max(1 / MAX_CORRECTION, share);
    } else if (!small) {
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
    double own = Math.max(probability(states, state, failed), forecast.probability(states, state));
    if (own * states.exitRate(state) <= threshold) {
      return;
    }
    // A short-lived state may hand its flux to one that holds as much as its other neighbours do.
    double nearby = own;
    states.transitions(state, rates, neighbours);
    for (int neighbour : neighbours) {
      if (neighbour != ActiveSet.NONE && neighbour < first) {
        nearby = Math.max(nearby, probability(states, neighbour, failed));
      }
    }
    follow(step, state, own, nearby);
  }

  private static double probability(ActiveSet states, int state, @Nullable Attempt failed) {
    return failed == null
        ? states.probability(state)
        : Math.max(states.probability(state), failed.probability(state));
  }

  /**
   * Adds the states to which the reactions lead, where enough flux is expected to take the edge.
   */
  private void follow(Expansion step, int state, double probability, double cap) {
    for (int k = 0; k < rates.length; k++) {
      double flux = probability * rates[k];
      int i = neighbours[k] - first;
      if (flux > threshold && neighbours[k] == ActiveSet.NONE) {
        i = add(step, state, k);
      }
      if (i >= 0 && flux > inflow[i]) {
        largestFlux = flux > largestFlux ? flux : largestFlux;
        inflow[i] = flux;
        via[i] = k;
        repeats[i] = state >= first && via[state - first] == k ? repeats[state - first] + 1 : 1;
        ceiling[i] = cap;
      }
    }
  }

  /** Returns the place among the new states. Another reaction may have added the state just now. */
  private int add(Expansion step, int state, int reaction) {
    int i = step.add(state, reaction) - first;
    if (i == added) {
      if (added == inflow.length) {
        grow();
      }
      inflow[added++] = 0;
    }
    return i;
  }

  private void grow() {
    inflow = Arrays.copyOf(inflow, inflow.length + inflow.length / 2);
    via = Arrays.copyOf(via, inflow.length);
    repeats = Arrays.copyOf(repeats, inflow.length);
    ceiling = Arrays.copyOf(ceiling, inflow.length);
  }

  /** Registers the expander. */
  public static final class Factory extends StrategyFactory<Expander> {
    private static final Parameter<Double> MARGIN =
        Parameter.number(
            "margin", 1.5, 0.01, 1e12, "how far below its allowance a step's leak should start");
    private static final Parameter<Double> SHELL =
        Parameter.number("shell", 0.5, 0.01, 100, "the share of new states to aim for");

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
