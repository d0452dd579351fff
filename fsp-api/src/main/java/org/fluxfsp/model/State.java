package org.fluxfsp.model;

import org.fluxfsp.InputException;

/**
 * One state, as a lambda sees it. It is valid during the call alone. FluxFSP implements this
 * interface, and later releases may add methods.
 */
public interface State {
  /**
   * The molecule count of a species.
   *
   * @throws InputException if there is no such species
   */
  int count(String species);

  /**
   * The value of a species, parameter or rule.
   *
   * @throws InputException if there is no such name
   */
  double value(String name);

  /**
   * The time.
   *
   * @throws InputException in a propensity that was not declared with {@link
   *     Reaction.Builder#timeVaryingRate}
   */
  double time();
}
