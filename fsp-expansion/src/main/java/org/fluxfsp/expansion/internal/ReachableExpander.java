package org.fluxfsp.expansion.internal;

import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Expander;
import org.fluxfsp.strategy.Expansion;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Munsky and Khammash's N-step reachable sets. N rises by enough to enlarge the set by a factor, so
 * that all the failed solves together cost a fixed multiple of the last.
 */
public final class ReachableExpander implements Expander {
  private static final Parameter<Double> GROWTH =
      Parameter.number("growth", 1.5, 1, 100, "factor by which the set is enlarged");

  /** Smaller sets cost next to nothing, so there is no point in trying them. */
  private static final int FIRST_SIZE = 64;

  private final double growth;

  private ReachableExpander(double growth) {
    this.growth = growth;
  }

  @Override
  public void expand(Expansion step) {
    ActiveSet states = step.states();
    if (states.size() >= FIRST_SIZE && !Frontier.isTooSmall(step)) {
      return;
    }
    double wanted = Math.max(FIRST_SIZE, growth * states.size());
    int from = 0;
    do {
      from = Frontier.addLayer(step, from);
    } while (from < states.size() && states.size() < wanted);
  }

  /** Registers {@code reachable}. */
  public static final class Factory extends StrategyFactory<Expander> {
    public Factory() {
      super(
          Expander.class,
          "reachable",
          "When the set leaks too much, whole layers until it has grown by a factor (Munsky and Khammash)",
          GROWTH);
    }

    @Override
    public Expander create(Arguments arguments) {
      return new ReachableExpander(arguments.get(GROWTH));
    }
  }
}
