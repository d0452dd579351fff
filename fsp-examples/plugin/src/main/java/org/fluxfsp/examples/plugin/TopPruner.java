package org.fluxfsp.examples.plugin;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.strategy.StrategyFactory;

/** Registers the pruner {@code top:keep=N}. */
public final class TopPruner extends StrategyFactory<Pruner> {
  private static final Parameter<Integer> KEEP =
      Parameter.integer("keep", 1000, 1, Integer.MAX_VALUE, "the number of states to keep");

  /** Called by the service loader. */
  public TopPruner() {
    super(Pruner.class, "top", "Keeps the most probable states", KEEP);
  }

  @Override
  public Pruner create(Arguments arguments) {
    int keep = arguments.get(KEEP);
    return step -> {
      ActiveSet states = step.states();
      IntStream.range(0, states.size())
          .boxed()
          .sorted(Comparator.comparingDouble(states::probability).reversed())
          .skip(keep)
          .forEach(step::drop);
    };
  }
}
