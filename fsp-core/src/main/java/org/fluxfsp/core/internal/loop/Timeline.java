package org.fluxfsp.core.internal.loop;

import java.util.function.Supplier;
import org.fluxfsp.Distribution;
import org.fluxfsp.core.internal.LimitReachedException;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.model.Jump;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.core.internal.space.ActiveStates;
import org.fluxfsp.core.internal.space.Snapshots;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.internal.shared.Projection;
import org.jspecify.annotations.Nullable;

/**
 * What time does to the model around each step: it stops steps at switches, applies the events
 * there, and keeps the rates that strategies see up to date while they vary.
 */
final class Timeline {
  /**
   * While rates vary, a step grows by at most this, so that the flux it is chosen by is its own.
   */
  private static final double GROWTH = 4;

  private final StateSpace space;
  private final Kinetics kinetics;
  private final ActiveStates active;
  private final SampleSchedule schedule;
  private final ErrorBudget budget;
  private final Limits limits;
  private final Propagator constant;
  private final Supplier<VaryingRates> makeVarying;
  private @Nullable VaryingRates varying;
  private double horizon = Double.POSITIVE_INFINITY;

  /** The length of the step whose peak rates the space holds; NaN if it holds others. */
  private double anticipated = Double.NaN;

  Timeline(
      StateSpace space,
      ActiveStates active,
      SampleSchedule schedule,
      ErrorBudget budget,
      Limits limits,
      Propagator constant,
      Supplier<VaryingRates> makeVarying) {
    this.space = space;
    this.active = active;
    this.schedule = schedule;
    this.budget = budget;
    this.limits = limits;
    this.constant = constant;
    this.makeVarying = makeVarying;
    kinetics = space.kinetics();
  }

  /** Sets the stop of the coming step. A rate that is 0 now must not look as if it stayed so. */
  void beginStep(RunView view) {
    double time = schedule.time();
    double stop = kinetics.nextSwitch(schedule.nextSample());
    if (kinetics.variesNow()) {
      double reach = Math.max(time + horizon, Math.nextUp(time));
      stop = varying().rates.resolvedUntil(time, 1.5 * horizon < stop - time ? reach : stop);
      anticipate(stop - time);
      view.measureFlux();
    }
    schedule.stopAt(stop);
  }

  /** Shows the expander each rate at its largest in the step, so that it prepares for all. */
  void anticipate(double dt) {
    if (kinetics.variesNow() && dt != anticipated) {
      anticipated = dt;
      varying().rates.setPeak(schedule.time(), schedule.time() + dt);
    }
  }

  /** The propagator for the coming attempt. */
  Propagator propagator() {
    if (!kinetics.variesNow()) {
      return constant;
    }
    anticipated = Double.NaN;
    return varying();
  }

  private VaryingRates varying() {
    if (varying == null) {
      varying = makeVarying.get();
    }
    return varying;
  }

  /** Gives the pruner the rates at the end of a step just accepted. */
  void arrive(double dt) {
    if (kinetics.variesNow()) {
      horizon = Math.max(GROWTH * dt, Double.isFinite(horizon) ? horizon / 2 : 0);
      horizon = Math.min(horizon, varying().usefulStep());
      varying().rates.setTime(schedule.time());
    }
  }

  /**
   * Passes the switch at the time reached, if there is one. Events add no error but the tails cut
   * from their draws. States without probability go, as the new rates need not make sense in them.
   */
  void passSwitch() {
    if (!kinetics.switchesAt(schedule.time())) {
      return;
    }
    Distribution before = Snapshots.distribution(space, schedule.time(), 0, false);
    Jump events = kinetics.passSwitch();
    Distribution after = events == null ? before : mapped(before, events);
    while (space.size() > 0) {
      space.remove(space.size() - 1);
    }
    if (varying != null) {
      varying.rates.leaveSegment();
    }
    Snapshots.load(after, space);
    active.reset();
    horizon = Double.POSITIVE_INFINITY;
  }

  /** The pruner may have been halted at an event's time, and the result must show the event. */
  void passSwitchAfterHalt() {
    try {
      passSwitch();
    } catch (LimitReachedException again) {
      // The account has been charged, and the first halt says why the run stopped.
    }
  }

  private Distribution mapped(Distribution before, Jump events) {
    Projection after = new Projection(before.species().size());
    try {
      budget.chargePruned(
          events.split(before, after, Jump.TAIL * budget.tolerance(), this::checkSplit));
    } catch (LimitReachedException | OutOfMemoryError halt) {
      // The states that the run is left with are those before the events.
      budget.chargePruned(2);
      throw halt;
    }
    return after.toTable(kinetics.scope(), before.time(), 0, false);
  }

  private void checkSplit(int states) {
    limits.check();
    limits.checkStates(states);
    limits.reserve(states * (64L + 16L * kinetics.species().size()));
  }
}
