package org.fluxfsp.strategy;

/** What an {@link ExpIntegrator} reports. Immutable. */
public final class Propagation {
  private final double dt;
  private final double outflow;
  private final double error;
  private final boolean certified;

  private Propagation(double dt, double outflow, double error, boolean certified) {
    this.dt = dt;
    this.outflow = outflow;
    this.error = error;
    this.certified = certified;
  }

  /** A result whose error is a bound, rounding aside. */
  public static Propagation bounded(double dt, double outflow, double error) {
    return new Propagation(dt, outflow, error, true);
  }

  /** A result whose error is an estimate, which should still lie above the true error. */
  public static Propagation estimated(double dt, double outflow, double error) {
    return new Propagation(dt, outflow, error, false);
  }

  /**
   * The time integrated: {@link Integration#dt()} itself, unless it stopped at the outflow limit.
   */
  public double dt() {
    return dt;
  }

  /** {@link Generator#outflux} of the solution, integrated over the time integrated. */
  public double outflow() {
    return outflow;
  }

  /**
   * The l1 error. Under an absorbing boundary it covers the vector and the outflow together. Under
   * a reflecting one it covers the vector at every time of the step, and the solver allows for its
   * effect on the outflow.
   */
  public double error() {
    return error;
  }

  /** Whether the error is a bound. */
  public boolean certified() {
    return certified;
  }
}
