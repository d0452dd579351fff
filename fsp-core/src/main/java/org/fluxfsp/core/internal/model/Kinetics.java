package org.fluxfsp.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.fluxfsp.Distribution;
import org.fluxfsp.InputException;
import org.fluxfsp.Problem;
import org.fluxfsp.Status;
import org.fluxfsp.core.internal.LimitReachedException;
import org.fluxfsp.core.internal.formula.Guard;
import org.fluxfsp.core.internal.formula.Node;
import org.fluxfsp.internal.shared.Counts;
import org.fluxfsp.internal.shared.Scope;
import org.fluxfsp.model.Event;
import org.jspecify.annotations.Nullable;

/**
 * A problem's network, ready to run: its rates and the destinations of its reactions. Time is cut
 * into segments at the <i>switches</i>, where a rate jumps or kinks or a trigger may change. Within
 * a segment the parameters and the destinations are constant and the rates are smooth.
 *
 * <p>It is mutable, and serves one solve on one thread. Methods throw {@link InputException} for a
 * fault of the model that shows in the state they are given.
 */
public final class Kinetics {
  /** The warning for a run in which every rate stayed 0. */
  public static final String NOTHING_FIRES =
      "No reaction can fire: every propensity is 0 in the initial state. Check the initial counts and the rate constants.";

  /** A lambda's pulses cannot be foreseen, so it is sampled in at least this many steps. */
  private static final int LAMBDA_STEPS = 100;

  private final Problem problem;
  private final SymbolTable symbols;
  private final Propensities propensities;
  private final @Nullable Events events;
  private final boolean hasStateEvents;
  private final @Nullable Channels channels;
  private final @Nullable Jump atStart;
  private final double[] startParameters;
  private Segment segment;
  private @Nullable Scope scope;
  private @Nullable Distribution initial;

  private Kinetics(Problem problem, boolean splits) {
    this.problem = problem;
    symbols = new SymbolTable(problem);
    propensities = new Propensities(symbols, problem.negativeCounts());
    events = problem.network().events().isEmpty() ? null : new Events(symbols, false);
    hasStateEvents = events != null && events.readState();
    channels =
        splits && events != null && events.mayBranchOnReaction()
            ? new Channels(problem, symbols, events)
            : null;
    double start = problem.start();
    boolean begins = start == 0 || (start < 0 && problem.initial().isEmpty());
    atStart = events != null && begins ? events.pass(start) : null;
    if (events != null && !begins) {
      events.resume(
          start, start > 0 ? Events.parametersAt(symbols, start) : symbols.initialValues());
    }
    startParameters = parameters();
    segment = enter(start);
  }

  /** The kinetics at the problem's start, with the events up to and including that time passed. */
  public static Kinetics of(Problem problem) {
    return new Kinetics(problem, true);
  }

  /** Likewise for paths, which {@link #draw} where events branch, and so need no channels. */
  public static Kinetics forPaths(Problem problem) {
    return new Kinetics(problem, false);
  }

  private double[] parameters() {
    return events == null ? symbols.initialValues() : events.parameters();
  }

  private Segment enter(double start) {
    List<Guard> guards = new ArrayList<>(propensities.enter(start, parameters()));
    if (events != null) {
      guards.addAll(events.guards());
    }
    return new Segment(guards);
  }

  /** The names that a distribution knows, with the parameters as they are now. */
  public Scope scope() {
    if (scope == null) {
      scope = symbols.scope(parameters());
    }
    return scope;
  }

  /** The species that have counts; every array of counts is in this order. */
  public List<String> species() {
    return symbols.species;
  }

  /** The number of reactions: the network's, then their further {@link Channels}, if any. */
  public int reactions() {
    return channels == null ? propensities.size() : channels.size();
  }

  /** Whether a rate may be only a {@link #share} of a reaction's law. */
  public boolean hasChannels() {
    return channels != null;
  }

  /** The network's reaction that a channel belongs to. */
  public int reactionOf(int channel) {
    return channels == null ? channel : channels.reactionOf(channel);
  }

  /**
   * The part of its reaction's law that a channel takes, in a state where that reaction can fire.
   * It is constant within a segment.
   */
  public double share(int[] counts, int channel) {
    return channels == null ? 1 : channels.share(counts, channel, this);
  }

  /** The net change of each species when a reaction fires. The array must not be changed. */
  public int[] change(int reaction) {
    return propensities.change(reactionOf(reaction));
  }

  /** The distribution at the start, after the events that fire then, with the error it brings. */
  public Distribution initial() {
    if (initial == null) {
      Distribution given = beforeEvents();
      initial =
          atStart == null
              ? given
              : InitialCondition.after(atStart, given, problem, symbols.scope(startParameters));
    }
    return initial;
  }

  /** The distribution at the start, before the {@link #startEvents}. */
  public Distribution beforeEvents() {
    return InitialCondition.of(problem, symbols, symbols.scope(startParameters));
  }

  /** What the events at the start do to each state; null if nothing. */
  public @Nullable Jump startEvents() {
    return atStart;
  }

  /** Writes the propensities at the current time from {@code offset} on, and returns their sum. */
  public double rates(int[] counts, double[] out, int offset) {
    double sum = 0;
    for (int r = 0; r < propensities.size(); r++) {
      double rate = propensities.rate(counts, r);
      out[offset + r] = rate;
      sum += rate;
    }
    // Downwards, so that a reaction's own entry is whole until its further channels have read it.
    for (int k = channels == null ? -1 : channels.size() - 1; k >= 0; k--) {
      double whole = out[offset + reactionOf(k)];
      out[offset + k] = whole == 0 ? 0 : whole * share(counts, k);
    }
    return sum;
  }

  /** One propensity at the current time. */
  public double rate(int[] counts, int reaction) {
    double whole = propensities.rate(counts, reactionOf(reaction));
    return channels == null || whole == 0 ? whole : whole * share(counts, reaction);
  }

  /** For each species, whether some event sets it, so that conservation laws need not hold. */
  public boolean[] setByEvents() {
    boolean[] set = new boolean[species().size()];
    for (Event event : problem.network().events()) {
      for (String target : event.assignments().keySet()) {
        if (symbols.place(target) >= 0) {
          set[symbols.place(target)] = true;
        }
      }
    }
    return set;
  }

  /** Whether a reaction can set off an event, so that it does not always lead to x + v. */
  public boolean hasStateEvents() {
    return hasStateEvents;
  }

  /**
   * Writes where a reaction of positive rate leads: x + v, then the events that this sets off. The
   * two arrays must differ. Returns whether events changed the destination.
   */
  public boolean fire(int[] counts, int reaction, int[] destination) {
    int[] change = change(reaction);
    move(counts, reaction, destination);
    if (events == null || !hasStateEvents) {
      return false;
    }
    if (channels != null) {
      channels.fire(counts, reaction, destination, this);
    } else if (events.afterReaction(counts).run(destination, 0) != Cascade.Stop.AT_REST) {
      throw new IllegalStateException("Events branch, so a path must draw its destination.");
    }
    for (int s = 0; s < change.length; s++) {
      if (destination[s] != counts[s] + change[s]) {
        return true;
      }
    }
    return false;
  }

  /** Writes where a reaction leads on one path, by chance if its events branch. */
  public void draw(int[] counts, int reaction, int[] destination, RandomGenerator random) {
    move(counts, reaction, destination);
    drawEvents(counts, destination, random);
  }

  /** Applies to a destination the events that a path sets off by going there from these counts. */
  public void drawEvents(int[] counts, int[] destination, RandomGenerator random) {
    if (events != null && hasStateEvents) {
      events.afterReaction(counts).draw(destination, random);
    }
  }

  /** Writes x + v, which may replace x. Halts the run at a count beyond the limit. */
  public void move(int[] counts, int reaction, int[] destination) {
    int[] change = change(reaction);
    for (int s = 0; s < change.length; s++) {
      destination[s] = counts[s] + change[s];
      if (destination[s] > Counts.LIMIT) {
        throw beyondLimit(reaction, s);
      }
    }
  }

  private LimitReachedException beyondLimit(int reaction, int species) {
    return new LimitReachedException(
        Status.STATE_LIMIT,
        "Reaction "
            + problem.network().reactions().get(reactionOf(reaction)).name()
            + " would take "
            + species().get(species)
            + " above the limit of "
            + Counts.LIMIT
            + " molecules. Scale the model down, or hold the species constant with --fix.");
  }

  /** Whether some rate varies within the current segment. */
  public boolean variesNow() {
    return propensities.varies();
  }

  /** Whether this reaction's rate does. */
  public boolean varies(int reaction) {
    return propensities.varies(reactionOf(reaction));
  }

  /** The time at which the current segment began. */
  public double segmentStart() {
    return propensities.segmentStart();
  }

  /** Whether some rate is a lambda that reads the time, and so cannot be looked into. */
  public boolean lambdaVaries() {
    return propensities.lambdaVaries();
  }

  /** A reaction's formula in the current segment; a channel takes its {@link #share} of that. */
  public Node law(int reaction) {
    return propensities.law(reactionOf(reaction)).propensity();
  }

  /** The species on which a reaction's rate can depend in the current segment. */
  public BitSet reads(int reaction) {
    BitSet read = propensities.reads(reactionOf(reaction));
    read.set(0, channels == null ? 0 : species().size());
    return read;
  }

  /** Whether a state has too few of some reactant for this reaction. */
  public boolean lacksReactant(int[] counts, int reaction) {
    return propensities.lacking(counts, reactionOf(reaction)) >= 0;
  }

  /** Whether a reaction that lacks a reactant is blocked; else its rate must be 0. */
  public boolean blocks() {
    return propensities.blocks();
  }

  /** Sets the time, within the current segment, at which rates are taken. */
  public void setTime(double time) {
    propensities.setTime(time);
  }

  /** Until the time is set again, takes each rate at about its largest in a resolved step. */
  public void setPeak(double from, double to) {
    propensities.setPeak(from, to);
  }

  /**
   * The end, at most {@code to}, of a step in which a few samples show all that the rates' factors
   * of time do, so that no pulse can hide between them.
   */
  public double resolvedUntil(double from, double to) {
    double span = problem.until().orElse(to) - problem.start();
    return propensities.resolvedUntil(
        from, propensities.lambdaVaries() ? Math.min(to, from + span / LAMBDA_STEPS) : to);
  }

  /** Whether time enters some rate other than as a factor, as in {@code max(0, time - X)}. */
  public boolean mixesTimeAndState() {
    return propensities.mixesTimeAndState();
  }

  /** Likewise for the rates that mix time and state: the step also ends where those switch. */
  public double resolvedUntil(int[] counts, double from, double to) {
    return propensities.resolvedUntil(counts, from, to);
  }

  /**
   * At least the sum of a state's propensities throughout a resolved step; not finite where the
   * formulas do not yield such a bound.
   */
  public double ceiling(int[] counts, double from, double to) {
    return propensities.ceiling(counts, from, to);
  }

  /** The time of the next switch, or {@code end} if there is none before it. */
  public double nextSwitch(double end) {
    return segment.end(end);
  }

  /** Whether the current segment ends at this time, which must not lie beyond the next switch. */
  public boolean switchesAt(double time) {
    return segment.endsAt(time);
  }

  /**
   * Moves into the next segment, once {@link #switchesAt} has said that it is due. Rates and
   * destinations may all have changed. Returns what events do to each state; null if nothing.
   */
  public @Nullable Jump passSwitch() {
    double time = segment.exactEnd();
    double[] old = parameters();
    Jump jump = events == null ? null : events.pass(time);
    scope = Arrays.equals(old, parameters()) ? scope : null;
    segment = enter(time);
    if (channels != null) {
      channels.forget();
    }
    return jump;
  }
}
