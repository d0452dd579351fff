package org.fluxfsp.examples;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.List;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.io.Models;
import org.fluxfsp.presets.Expanders;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.presets.Pruners;
import org.fluxfsp.presets.Steppers;
import org.fluxfsp.solver.Solver;
import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.strategy.Pruning;

/** Solves the bottleneck model with three pruners, and all else the same. */
public final class Ablation {
  private Ablation() {}

  /** Takes the path of bottleneck.ant. */
  public static void main(String[] args) {
    Problem problem = Problem.of(Models.read(Path.of(args[0]))).until(1e4);

    Module base =
        Modules.override(Presets.flux()).with(Expanders.stoichiometric(1), Steppers.fixed(10));
    Module own = binder -> binder.bind(Pruner.class).to(IdlePruner.class);
    for (Module pruner : List.of(Pruners.flux(0.9, 1e-12), Pruners.quantile(0.9), own)) {
      Solver solver = Solver.of(Modules.override(base).with(pruner));
      Solution solution = solver.solve(problem);
      System.out.println(solver.configuration().get("pruner") + " " + solution.last().mean("C"));
    }
  }

  /** Drops the states that next to nothing passes through. Guice makes one for each solve. */
  static final class IdlePruner implements Pruner {
    @Override
    public void prune(Pruning step) {
      ActiveSet states = step.states();
      for (int state = 0; state < states.size(); state++) {
        if (states.probability(state) * (1 + states.exitRate(state) * step.dt()) < 1e-14) {
          step.drop(state);
        }
      }
    }
  }
}
