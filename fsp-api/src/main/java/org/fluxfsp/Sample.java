package org.fluxfsp;

import java.util.Optional;

/**
 * What a run reports at one sample time. FluxFSP implements this interface, and later releases may
 * add methods.
 */
public interface Sample {
  /** The time. A sample at an event's time shows the state after the event. */
  double time();

  /** As {@link Distribution#errorBound()}. */
  double errorBound();

  /** As {@link Distribution#mean}. */
  double mean(String quantity);

  /** As {@link Distribution#sd}. */
  double sd(String quantity);

  /** As {@link Distribution#marginal}. */
  Marginal marginal(String species);

  /** The whole distribution, unless {@link Problem#keepDistributions()} is off. */
  Optional<Distribution> distribution();
}
