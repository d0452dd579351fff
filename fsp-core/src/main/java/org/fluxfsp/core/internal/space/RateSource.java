package org.fluxfsp.core.internal.space;

import org.fluxfsp.core.internal.model.Kinetics;

/** Gives the propensities of a state, or the terms of which they are sums. */
@FunctionalInterface
public interface RateSource {
  /** One term, which depends only on the species that its reaction {@link Kinetics#reads}. */
  double rate(int[] counts, int term);

  /**
   * For a source that gives propensities as sums of terms: the reaction of each term after the
   * reactions' own first ones. Terms may then have either sign.
   */
  default int[] extraTerms() {
    return new int[0];
  }

  /** The propensities at the time to which the kinetics are set. */
  static RateSource of(Kinetics kinetics) {
    return kinetics::rate;
  }
}
