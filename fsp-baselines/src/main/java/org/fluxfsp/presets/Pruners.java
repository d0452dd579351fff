package org.fluxfsp.presets;

import com.google.inject.Module;
import org.fluxfsp.InputException;
import org.fluxfsp.solver.Strategies;
import org.fluxfsp.strategy.Pruner;

/** Modules that each bind {@link Pruner}. A value out of range throws {@link InputException}. */
public final class Pruners {
  private Pruners() {}

  /**
   * A pruner on the class path, written as on the command line: {@code
   * quantile:alpha=0.1,by=count}.
   */
  public static Module named(String spec) {
    return Strategies.builtIn().module(Pruner.class, spec);
  }

  /** Drops what the step's share of the tolerance allows, and spares states that carry flux. */
  public static Module budget() {
    return named("budget");
  }

  /** Drops the least probable states, as many as sum to at most {@code alpha}. */
  public static Module quantile(double alpha) {
    return named("quantile:alpha=" + alpha);
  }

  /** As {@link #quantile}, but keeps states with at least {@code epsilon} of the total flux. */
  public static Module flux(double alpha, double epsilon) {
    return named("flux:alpha=" + alpha + ",epsilon=" + epsilon);
  }

  /** Drops states that are improbable and not gaining, as far as the tolerance allows. */
  public static Module droptol() {
    return named("droptol");
  }

  /** Drops every state below this probability. */
  public static Module threshold(double probability) {
    return named("threshold:tol=" + probability);
  }

  /** Keeps every state. */
  public static Module none() {
    return named("none");
  }
}
