package org.fluxfsp.core.internal.space;

import java.util.List;
import java.util.StringJoiner;
import org.fluxfsp.InputException;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.internal.shared.Counts;
import org.jspecify.annotations.Nullable;

/**
 * Checks counts that come from a strategy. The space stores only the species that no conservation
 * law fixes, so counts that break a law would silently be taken for another state.
 */
public final class StatesByCounts {
  private final StateSpace space;
  private final Kinetics kinetics;
  private final Conservation laws;

  StatesByCounts(StateSpace space) {
    this.space = space;
    kinetics = space.kinetics();
    laws = space.conservation();
  }

  /** A propensity at any counts; NaN where the model has none. */
  public static double rateAt(Kinetics kinetics, int[] counts, int reaction) {
    if (outOfRange(kinetics.species(), counts) >= 0) {
      return Double.NaN;
    }
    try {
      return kinetics.rate(counts, reaction);
    } catch (InputException fault) {
      // A model is only at fault in states that can be reached, and the solver checks those.
      return Double.NaN;
    }
  }

  private static void requireEach(List<String> species, int[] counts) {
    if (counts.length != species.size()) {
      throw new InputException(
          "A strategy gave " + counts.length + " counts, not one for each of " + species + ".");
    }
  }

  /** The first species whose count cannot be stored, or -1. */
  private static int outOfRange(List<String> species, int[] counts) {
    requireEach(species, counts);
    for (int s = 0; s < counts.length; s++) {
      if (counts[s] < 0 || counts[s] > Counts.LIMIT) {
        return s;
      }
    }
    return -1;
  }

  /** The slot of these counts, or {@link StateSpace#NONE}. */
  int find(int[] counts) {
    requireEach(kinetics.species(), counts);
    // Counts out of range are not stored, so they need no check of their own.
    int slot = space.find(counts);
    return slot == StateSpace.NONE || laws.broken(counts) < 0 ? slot : StateSpace.NONE;
  }

  boolean admits(int[] counts) {
    return outOfRange(kinetics.species(), counts) < 0
        && laws.broken(counts) < 0
        && rateFault(counts) == null;
  }

  private @Nullable InputException rateFault(int[] counts) {
    try {
      for (int reaction = 0; reaction < kinetics.reactions(); reaction++) {
        kinetics.rate(counts, reaction);
      }
      return null;
    } catch (InputException fault) {
      return fault;
    }
  }

  /** Says why counts that are not admitted cannot be a state. */
  InputException refusal(int[] counts) {
    List<String> species = kinetics.species();
    StringJoiner state = new StringJoiner(", ");
    for (int s = 0; s < counts.length; s++) {
      state.add(species.get(s) + " = " + counts[s]);
    }
    String why;
    if (outOfRange(species, counts) >= 0) {
      why = "A count must be from 0 to " + Counts.LIMIT + ".";
    } else if (laws.broken(counts) >= 0) {
      why = "It breaks the conservation law " + laws.describe(laws.broken(counts), species) + ".";
    } else {
      InputException fault = rateFault(counts);
      why = fault == null ? "" : fault.getMessage();
    }
    return new InputException(
        "The expander cannot add the state "
            + state
            + ". "
            + why
            + " It can ask ActiveSet.admits first.");
  }
}
