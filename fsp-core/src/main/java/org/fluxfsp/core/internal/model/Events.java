package org.fluxfsp.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fluxfsp.Distribution;
import org.fluxfsp.InputException;
import org.fluxfsp.core.internal.formula.Guard;
import org.fluxfsp.internal.shared.Projection;
import org.fluxfsp.internal.shared.Words;
import org.fluxfsp.model.Event;
import org.jspecify.annotations.Nullable;

/**
 * A network's events as time goes on. A trigger's last value is a function of the state and the
 * segment, so states need no memory beyond their counts.
 */
final class Events {
  /** What the order of a few sums or products can change in their result, relative to it. */
  private static final double ROUNDING = 1e-13;

  private final SymbolTable symbols;
  private final List<EventRule> rules = new ArrayList<>();
  private final EventGroup onParameters;
  private final EventGroup onReaction;
  private final int[] unchanged;
  private @Nullable Triggers current;
  private @Nullable Cascade reactionCascade;

  /** The network's events; with {@code parametersOnly}, those that set a parameter. */
  Events(SymbolTable symbols, boolean parametersOnly) {
    this.symbols = symbols;
    for (Event event : symbols.network.events()) {
      EventRule rule = new EventRule(event, symbols);
      if (rule.setsParameter || (rule.setsSpecies && !parametersOnly)) {
        rules.add(rule);
      }
    }
    onParameters = new EventGroup(rules, those(e -> rules.get(e).setsParameter), false);
    onReaction = new EventGroup(rules, those(e -> rules.get(e).readsState), true);
    unchanged = new int[symbols.species.size()];
  }

  private int[] those(IntPredicate wanted) {
    return IntStream.range(0, rules.size()).filter(wanted).toArray();
  }

  /** The parameters at a time, after the events from time 0 up to and including it. */
  static double[] parametersAt(SymbolTable symbols, double time) {
    Events replay = new Events(symbols, true);
    replay.pass(0);
    while (true) {
      Segment segment = new Segment(replay.guards());
      double next = segment.end(time);
      if (!segment.endsAt(next)) {
        return replay.parameters();
      }
      replay.pass(segment.exactEnd());
    }
  }

  boolean readState() {
    return rules.stream().anyMatch(rule -> rule.readsState);
  }

  double[] parameters() {
    return current == null ? symbols.initialValues() : current.parameters;
  }

  List<Guard> guards() {
    return current == null ? List.of() : current.guards();
  }

  /** Takes up the events just after a time, without firing any. */
  void resume(double time, double[] parameters) {
    current = new Triggers(symbols, rules, parameters, time, false);
  }

  /** Passes an instant, and returns what it does to states; null if it leaves all as they are. */
  @Nullable Jump pass(double time) {
    Triggers before = current;
    Triggers instant = new Triggers(symbols, rules, parameters(), time, true);
    current = afterParameterEvents(before, instant);
    boolean sameParameters = current == instant.justAfter();
    int[] live = those(e -> !sameParameters || mayFire(e, before, instant));
    if (IntStream.of(live).noneMatch(e -> rules.get(e).setsSpecies)) {
      return null;
    }
    return new TimedJump(
        IntStream.of(live).mapToObj(e -> rules.get(e).event).toList(),
        new Cascade(new EventGroup(rules, live, true), instant),
        before,
        instant);
  }

  /** All states share the parameters, so every order of tied events must leave the same ones. */
  private Triggers afterParameterEvents(@Nullable Triggers before, Triggers instant) {
    List<Triggers> ends = new ArrayList<>();
    Branches branches = new Branches(0, (counts, weight, after) -> ends.add(after), states -> {});
    Cascade cascade = new Cascade(onParameters, instant);
    cascade.begin(before, unchanged, instant);
    branches.add(cascade, unchanged, 1);
    branches.finish();
    Triggers first = ends.get(0);
    for (Triggers end : ends) {
      for (EventRule rule : rules) {
        for (String target : rule.targets) {
          int slot = symbols.slot(target);
          if (slot >= 0 && differ(first.parameters[slot], end.parameters[slot])) {
            throw new InputException(
                "At time "
                    + Words.number(instant.time)
                    + ", "
                    + branches.choosers()
                    + " have equal priorities, so their order is random, and it decides the value of "
                    + target
                    + ". Only counts may differ by chance: give the events different priorities.");
          }
        }
      }
    }
    return first;
  }

  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > ROUNDING * Math.min(Math.abs(a), Math.abs(b));
  }

  /** Spares each state a look at the many doses of a schedule that are not due. */
  private boolean mayFire(int event, @Nullable Triggers before, Triggers instant) {
    if (before == null || rules.get(event).readsState) {
      return true;
    }
    boolean then = instant.holds(event, unchanged);
    return before.holds(event, unchanged) != then
        || instant.justAfter().holds(event, unchanged) != then;
  }

  /** Whether the events that a reaction sets off may have several outcomes. */
  boolean mayBranchOnReaction() {
    return onReaction.mayBranch;
  }

  /** The cascade that follows a reaction from this state. It lasts until the next call. */
  Cascade afterReaction(int[] origin) {
    Triggers now = Objects.requireNonNull(current);
    if (reactionCascade == null) {
      reactionCascade = new Cascade(onReaction, now);
    }
    reactionCascade.begin(now, origin, now);
    return reactionCascade;
  }

  private record TimedJump(
      List<Event> events, Cascade cascade, @Nullable Triggers before, Triggers instant)
      implements Jump {
    @Override
    public void draw(int[] counts, RandomGenerator random) {
      cascade.begin(before, counts, instant);
      cascade.draw(counts, random);
    }

    @Override
    public double split(Distribution from, Projection after, double tail, IntConsumer check) {
      Branches branches =
          new Branches(tail, (counts, weight, end) -> after.add(counts, weight), check);
      int[] counts = new int[from.species().size()];
      for (int state = 0; state < from.size(); state++) {
        for (int s = 0; s < counts.length; s++) {
          counts[s] = from.count(state, s);
        }
        cascade.begin(before, counts, instant);
        branches.add(cascade, counts, from.probability(state));
      }
      return branches.finish();
    }
  }
}
