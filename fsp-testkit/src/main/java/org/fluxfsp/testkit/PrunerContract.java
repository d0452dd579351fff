package org.fluxfsp.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Module;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fluxfsp.presets.Steppers;
import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.strategy.Pruning;
import org.junit.jupiter.api.Test;

/** The tests that a {@link Pruner} must pass. */
public abstract class PrunerContract extends StrategyContract<Pruner> {
  /** For subclasses. */
  protected PrunerContract() {
    super(Pruner.class);
  }

  @Override
  final Pruner checked(Pruner pruner) {
    return step -> pruner.prune(Views.checked(Pruning.class, step));
  }

  @Override
  final Module partners() {
    return plain(Steppers.named("fixed:steps=10"));
  }

  /** It leaves some probability, and does not count on the solver to rescue the last state. */
  @Test
  public final void leavesSomeProbability() {
    for (SolvedProblem known : SolvedProblem.all()) {
      Pruner pruner = create();
      solve(
          known,
          step -> {
            BitSet dropped = new BitSet();
            pruner.prune(
                Views.watched(
                    Pruning.class,
                    step,
                    (method, arguments) -> {
                      if (method.equals("drop")) {
                        dropped.set((Integer) arguments[0]);
                      }
                    }));
            ActiveSet states = step.states();
            assertTrue(
                IntStream.range(0, states.size())
                    .anyMatch(state -> !dropped.get(state) && states.probability(state) > 0),
                "It dropped all probability on " + known.name());
          });
    }
  }
}
