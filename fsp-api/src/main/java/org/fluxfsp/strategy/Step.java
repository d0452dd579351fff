package org.fluxfsp.strategy;

/** An immutable proposal for the next step. */
public final class Step {
  private final double dt;
  private final double leakBase;
  private final double leakRate;

  private Step(double dt, double leakBase, double leakRate) {
    this.dt = dt;
    this.leakBase = leakBase;
    this.leakRate = leakRate;
  }

  /** A step of this length, which may be infinite: the solver cuts it at the next stop. */
  public static Step of(double dt) {
    return new Step(dt, Double.POSITIVE_INFINITY, 0);
  }

  /**
   * This step, allowing the integrator to end it at an earlier time s, before its {@link
   * Attempt#leak() leak} exceeds {@code base + rate * s}. That saves the work of a rejection. An
   * integrator need not stop, so the stepper must still judge the attempt.
   */
  public Step withLeakLimit(double base, double rate) {
    return new Step(dt, base, rate);
  }

  /** The length. */
  public double dt() {
    return dt;
  }

  /** The leak allowed in the first {@code elapsed} of the step; infinite if there is no limit. */
  public double leakLimit(double elapsed) {
    return leakBase + leakRate * elapsed;
  }
}
