package org.fluxfsp.study.internal.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fluxfsp.InputException;

/** The combinations of a study's axes. */
public final class Grid {
  private Grid() {}

  /**
   * Every choice of one value from each axis; the last axis turns fastest. No axis gives the base
   * alone, unless the study has no base and consists of its single runs.
   *
   * @param singles how many further runs the study has
   * @throws InputException if there would be too many runs, before any is made
   */
  public static <T> List<List<T>> combinations(List<List<T>> axes, boolean hasBase, int singles) {
    List<List<T>> combinations =
        hasBase || !axes.isEmpty() || singles == 0 ? List.of(List.of()) : List.of();
    BigInteger total = BigInteger.valueOf(combinations.size());
    for (List<T> axis : axes) {
      total = total.multiply(BigInteger.valueOf(axis.size()));
    }
    total = total.add(BigInteger.valueOf(singles));
    if (total.compareTo(BigInteger.valueOf(Plan.MOST_RUNS)) > 0) {
      throw new InputException(
          "The study has "
              + total
              + " runs; the limit is "
              + Plan.MOST_RUNS
              + ". Split it into several studies.");
    }
    for (List<T> axis : axes) {
      List<List<T>> longer = new ArrayList<>();
      for (List<T> head : combinations) {
        for (T value : axis) {
          longer.add(Stream.concat(head.stream(), Stream.of(value)).toList());
        }
      }
      combinations = longer;
    }
    return combinations;
  }

  /** The name of a combination, such as {@code krylov tol=1e-3}: only numbers need their key. */
  public static String name(Map<String, String> varied) {
    List<String> parts = new ArrayList<>();
    varied.forEach(
        (key, value) -> {
          boolean telling = !value.isEmpty() && Character.isLetter(value.charAt(0));
          parts.add(telling ? value : key.replaceFirst("^set\\.", "") + "=" + value);
        });
    return parts.isEmpty() ? "base" : String.join(" ", parts);
  }
}
