package org.fluxfsp;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A network's distribution over time. FluxFSP implements this interface, and later releases may add
 * methods.
 */
public interface Solution extends Result {
  /** The samples in order of time. A run that stopped early ends with one at the time reached. */
  List<Sample> samples();

  /** The distribution at the time reached. */
  Distribution last();

  /** The error bound of {@link #last()}, which holds for every sample; NaN for Monte Carlo. */
  default double errorBound() {
    return last().errorBound();
  }

  /** The accepted steps. */
  long steps();

  /** The attempts that the stepper rejected. */
  long rejectedSteps();

  /** The steps, thinned on long runs to about a thousand; the last is always there. */
  List<StepRecord> history();

  /** For Monte Carlo, the standard error of a quantity's mean at the time reached; else empty. */
  OptionalDouble standardError(String quantity);
}
