package org.fluxfsp;

import java.util.List;
import java.util.Map;

/**
 * What every kind of run reports. FluxFSP implements this interface, and later releases may add
 * methods.
 */
public interface Result {
  /** The question. */
  Problem problem();

  /** The configuration that answered it, by option: {@code pruner}, {@code boundary} and so on. */
  Map<String, String> configuration();

  /** How the run ended. Unless complete, the result holds what was reached until then. */
  Status status();

  /** Whether every term of the error was a bound (rounding aside), and none an estimate. */
  boolean certified();

  /** The largest number of states that were integrated or solved for at once. */
  int peakStates();

  /** The seconds that the run took. */
  double seconds();

  /** What the user should know before relying on the result, each a full sentence. */
  List<String> warnings();
}
