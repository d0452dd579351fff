package org.fluxfsp.core.internal.loop;

import org.fluxfsp.Status;
import org.fluxfsp.core.internal.LimitReachedException;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.strategy.Attempt;

/** The latest attempt at a step. One instance serves a whole run. */
final class StepAttempt implements Attempt {
  private double[] vector = {};
  private int statesBefore;
  private int states;
  private double proposed;
  private double dt;
  private double leak;
  private double integratorError;
  private boolean certified;
  private boolean readable;

  /**
   * Starts an attempt, and returns the vector to integrate: a copy of the space's probabilities.
   */
  double[] begin(ProjectedGenerator generator, int before, double length) {
    if (vector.length != generator.vectorLength()) {
      vector = new double[generator.vectorLength()];
    }
    generator.load(vector);
    statesBefore = before;
    states = generator.size();
    proposed = length;
    readable = false;
    return vector;
  }

  /** Ends it, with the terms that it would add to the account. */
  void finish(double length, double weightedOutflow, double error, boolean isBound) {
    dt = length;
    leak = weightedOutflow;
    integratorError = error;
    certified = isBound;
    readable = true;
  }

  /** Makes it the distribution. Raising a negative entry to 0 only brings it nearer the truth. */
  void copyTo(double[] probabilities) {
    int firstHeld = 0;
    while (firstHeld < states && vector[firstHeld] < Double.MIN_NORMAL) {
      firstHeld++;
    }
    if (firstHeld == states) {
      throw new LimitReachedException(
          Status.STEP_UNDERFLOW,
          "The run cannot advance: all probability has left the active set. Expand further, or take shorter steps.");
    }
    for (int slot = 0; slot < states; slot++) {
      probabilities[slot] = vector[slot] >= Double.MIN_NORMAL ? vector[slot] : 0;
    }
    readable = false;
  }

  /** By slot: what the integrator returned. */
  double[] vector() {
    return vector;
  }

  boolean exists() {
    return states > 0;
  }

  double integratorError() {
    return integratorError;
  }

  boolean certified() {
    return certified;
  }

  @Override
  public double proposed() {
    return proposed;
  }

  @Override
  public double dt() {
    return dt;
  }

  @Override
  public double leak() {
    return leak;
  }

  @Override
  public double error() {
    return leak + integratorError;
  }

  @Override
  public int statesBefore() {
    return statesBefore;
  }

  @Override
  public int states() {
    return states;
  }

  @Override
  public double probability(int state) {
    if (!readable) {
      throw new IllegalStateException(
          "An accepted attempt's probabilities are those of the active set.");
    }
    return state < states ? Math.max(0, vector[state]) : 0;
  }
}
