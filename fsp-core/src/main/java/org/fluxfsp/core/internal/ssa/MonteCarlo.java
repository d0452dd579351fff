package org.fluxfsp.core.internal.ssa;

import com.google.inject.Module;
import java.util.Map;
import java.util.TreeMap;
import org.fluxfsp.InputException;
import org.fluxfsp.Listener;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.core.internal.Engine;

/** Gillespie's direct method in place of the projection loop. It gives estimates, and no bound. */
public final class MonteCarlo implements Engine {
  private final int runs;

  private MonteCarlo(int runs) {
    this.runs = runs;
  }

  /** The configuration that simulates this many paths. */
  public static Module module(int runs) {
    if (runs < 2) {
      throw new InputException(
          "The number of runs (--runs) must be at least 2, for a standard error, not "
              + runs
              + ".");
    }
    return binder -> binder.bind(Engine.class).toInstance(new MonteCarlo(runs));
  }

  @Override
  public Solution solve(Problem problem, Listener listener) {
    return new Simulation(problem, listener, runs).solve(configuration());
  }

  @Override
  public Map<String, String> configuration() {
    return new TreeMap<>(Map.of("preset", "monte-carlo", "runs", Integer.toString(runs)));
  }
}
