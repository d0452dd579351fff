package org.fluxfsp.presets;

import com.google.inject.Module;
import org.fluxfsp.InputException;
import org.fluxfsp.solver.Strategies;
import org.fluxfsp.strategy.Expander;

/** Modules that each bind {@link Expander}. A value out of range throws {@link InputException}. */
public final class Expanders {
  private Expanders() {}

  /** An expander on the class path, written as on the command line: {@code ssa:depth=2}. */
  public static Module named(String spec) {
    return Strategies.builtIn().module(Expander.class, spec);
  }

  /** Grows wherever the mass expected to cross the boundary would exceed the step's budget. */
  public static Module fluxGuided() {
    return named("flux-guided");
  }

  /** Adds all states within {@code depth} reactions. */
  public static Module stoichiometric(int depth) {
    return named("stoichiometric:depth=" + depth);
  }

  /** Follows one reaction from each state, drawn by propensity, {@code depth} times over. */
  public static Module ssa(int depth) {
    return named("ssa:depth=" + depth);
  }

  /** Follows a Gillespie path from each state for the step, then adds {@code depth} layers. */
  public static Module ssaPaths(int depth) {
    return named("ssa-paths:depth=" + depth);
  }
}
