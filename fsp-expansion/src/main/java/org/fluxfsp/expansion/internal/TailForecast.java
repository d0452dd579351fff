package org.fluxfsp.expansion.internal;

import java.util.ArrayList;
import java.util.List;
import org.fluxfsp.expansion.internal.CountMap.Span;
import org.fluxfsp.strategy.ActiveSet;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts the probabilities in the tails at the end of a step, for a distribution that moves and
 * widens but keeps its shape. Along each species, the two ends of a level set are extrapolated from
 * the steps before. That maps the coming tails onto today's, where their probabilities are read.
 *
 * <p>There is a forecast only if such a map would have explained the step before.
 */
final class TailForecast {
  /** A level set of fewer states has no shape to speak of. */
  private static final int LEAST_SEEN = 30;

  /** The times from which a speed and its trend follow. */
  private static final int HISTORY = 3;

  /** A species whose level set is narrower, such as a gene's state, jumps and is not mapped. */
  private static final double LEAST_WIDTH = 1;

  private static final Span UNMAPPED = new Span(0, 1);

  /** The ends of a level set lie about this many widths from its centre. */
  private static final double WIDTHS_TO_END = 2;

  /** In a tail, the level above spans at least this share of a level's own span. */
  private static final double LEAST_SPAN_ABOVE = 0.75;

  /** The most by which a speed is forecast to grow, or a span to shrink. */
  private static final double MAX_CHANGE = 2;

  /** The root mean square error in ln p that a map may have. Rounding the counts gives over 1. */
  private static final double MAX_ERROR = 2.3;

  /** The error in ln p that is counted for a state that is not stored, and at most for any. */
  private static final double MISSING_ERROR = 5;

  /** The latest first. */
  private final List<LevelSets> history = new ArrayList<>();

  /** From the end of the step to now; null if there is no forecast. */
  private @Nullable CountMap back;

  private int[] counts = {};
  private int level;

  /** Prepares for a step, before any state is added in this attempt. */
  void begin(ActiveSet states, double time, double dt) {
    back = null;
    if (states.size() < FluxGuidedExpander.SMALL_SET) {
      history.clear();
      return;
    }
    if (history.isEmpty() || history.get(0).time != time) {
      history.add(0, new LevelSets(states, time));
      history.subList(Math.min(HISTORY, history.size()), history.size()).clear();
    }
    counts = new int[states.species().size()];
    if (history.size() > 1 && findLevel() && isInTail() && keptShape(states)) {
      // Probabilities are read a level higher, clear of the boundary, which depletes its states.
      back = new CountMap(spansAfter(dt), spans(0, level - 1));
    }
  }

  /** Takes the lowest level that was whole at all times, and says whether it has enough states. */
  private boolean findLevel() {
    level = Integer.MAX_VALUE;
    for (LevelSets sets : history) {
      level = Math.min(level, sets.lowestLevel());
    }
    boolean enough = level > 0;
    for (LevelSets sets : history) {
      enough = enough && sets.seen(level - 1) >= LEAST_SEEN;
    }
    return enough;
  }

  /** Whether the level above has nearly the same extent. Near a peak it has not. */
  private boolean isInTail() {
    Span[] above = spans(0, level - 1);
    Span[] own = spans(0, level);
    for (int s = 0; s < own.length; s++) {
      if (above[s].length() < LEAST_SPAN_ABOVE * own[s].length()) {
        return false;
      }
    }
    return true;
  }

  private boolean keptShape(ActiveSet states) {
    CountMap forward = new CountMap(spans(1, level), spans(0, level));
    List<LevelSets.Probe> probes = history.get(1).probes;
    double mapped = 0;
    double unmapped = 0;
    for (LevelSets.Probe probe : probes) {
      mapped += squaredError(states, forward.find(states, probe.counts()), probe);
      unmapped += squaredError(states, states.find(probe.counts()), probe);
    }
    return mapped < Math.min(unmapped, probes.size() * MAX_ERROR * MAX_ERROR);
  }

  private static double squaredError(ActiveSet states, int state, LevelSets.Probe probe) {
    double probability = state == ActiveSet.NONE ? 0 : states.probability(state);
    double error = Math.min(MISSING_ERROR, Math.abs(Math.log(probability / probe.probability())));
    return error * error;
  }

  /** By species: the span of a level set, this many steps ago. */
  private Span[] spans(int age, int ofLevel) {
    Span[] spans = new Span[counts.length];
    for (int s = 0; s < spans.length; s++) {
      double centre = history.get(age).centre(ofLevel, s);
      double half = WIDTHS_TO_END * history.get(age).width(ofLevel, s);
      boolean wide = history.get(0).width(level, s) >= LEAST_WIDTH;
      spans[s] = wide ? new Span(centre - half, centre + half) : UNMAPPED;
    }
    return spans;
  }

  private Span[] spansAfter(double dt) {
    Span[] now = spans(0, level);
    Span[] last = spans(1, level);
    Span[] first = spans(history.size() - 1, level);
    Span[] coming = new Span[now.length];
    for (int s = 0; s < coming.length; s++) {
      double low = extrapolate(first[s].low(), last[s].low(), now[s].low(), dt);
      double high = extrapolate(first[s].high(), last[s].high(), now[s].high(), dt);
      coming[s] = new Span(low, Math.max(high, low + now[s].length() / MAX_CHANGE));
    }
    return coming;
  }

  /** Where a point will be after dt, from where it was at the times of the history. */
  private double extrapolate(double first, double last, double now, double dt) {
    double lastStep = history.get(0).time - history.get(1).time;
    double speed = (now - last) / lastStep;
    if (history.size() < HISTORY || speed == 0) {
      return now + speed * dt;
    }
    double firstStep = history.get(1).time - history.get(2).time;
    double gain = 1 - (last - first) / firstStep / speed;
    // Each speed is that of its step's middle.
    double trend = gain * (lastStep + dt) / (firstStep + lastStep);
    // Slowing is taken as hyperbolic, which never turns back and suits diffusion.
    return now + speed * dt * (trend < 0 ? 1 / (1 - trend) : Math.min(MAX_CHANGE, 1 + trend));
  }

  boolean exists() {
    return back != null;
  }

  /** A state's probability at the end of the step; 0 where there is no forecast. */
  double probability(ActiveSet states, int state) {
    CountMap map = back;
    if (map == null) {
      return 0;
    }
    states.counts(state, counts);
    int origin = map.find(states, counts);
    return origin == ActiveSet.NONE ? 0 : states.probability(origin) / LevelSets.RATIO;
  }
}
