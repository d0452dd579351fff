package org.fluxfsp.presets;

import com.google.inject.Module;
import org.fluxfsp.InputException;
import org.fluxfsp.solver.Strategies;
import org.fluxfsp.strategy.Stepper;

/** Modules that each bind {@link Stepper}. A value out of range throws {@link InputException}. */
public final class Steppers {
  private Steppers() {}

  /** A stepper on the class path, written as on the command line: {@code flux:epsilon=1,max=10}. */
  public static Module named(String spec) {
    return Strategies.builtIn().module(Stepper.class, spec);
  }

  /** Chooses and judges steps so that the run ends within its tolerance. */
  public static Module budget() {
    return named("budget");
  }

  /** Steps of constant length. */
  public static Module fixed(double dt) {
    return named("fixed:dt=" + dt);
  }

  /** Steps of {@code epsilon} divided by the total flux. */
  public static Module flux(double epsilon) {
    return named("flux:epsilon=" + epsilon);
  }

  /** Halves a step that loses too much, and doubles one that succeeds at once. */
  public static Module mass() {
    return named("mass");
  }
}
