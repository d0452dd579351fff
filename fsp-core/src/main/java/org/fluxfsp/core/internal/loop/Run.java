package org.fluxfsp.core.internal.loop;

import org.fluxfsp.Distribution;
import org.fluxfsp.Listener;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.core.internal.Configuration;
import org.fluxfsp.core.internal.Halt;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.core.internal.kernel.Team;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.core.internal.space.ActiveStates;
import org.fluxfsp.core.internal.space.Snapshots;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.internal.Sums;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Expander;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.strategy.Step;
import org.fluxfsp.strategy.Stepper;

/** One solve: the loop that every configuration shares. */
final class Run {
  private final Configuration configuration;
  private final Stepper stepper;
  private final Expander expander;
  private final Pruner pruner;
  private final Limits limits;
  private final StateSpace space;
  private final ActiveStates active;
  private final ProjectedGenerator generator;
  private final Ledger ledger;
  private final Course course;
  private final Timeline timeline;
  private final Trial trial;
  private final RunView view;
  private final Log log;
  private final StallGuard guard;

  Run(
      Problem problem,
      Configuration configuration,
      Listener listener,
      double tolerance,
      Team team) {
    this.configuration = configuration;
    limits = new Limits(problem, listener);
    double[] sampleTimes = problem.sampleTimes();
    Kinetics kinetics = Kinetics.of(problem);
    Distribution initial = kinetics.initial();
    stepper = configuration.create(Stepper.class);
    expander = configuration.create(Expander.class);
    pruner = configuration.create(Pruner.class);
    space = new StateSpace(kinetics, initial, limits);
    active = new ActiveStates(space, limits);
    generator =
        new ProjectedGenerator(
            space, configuration.boundary(), configuration.assembly(), team, limits);
    course = new Course(problem.start(), sampleTimes);
    ledger = new Ledger(initial, tolerance, configuration.boundary());
    trial = new Trial();
    Exponential exponential =
        new Exponential(configuration.create(ExpIntegrator.class), generator, ledger);
    timeline =
        new Timeline(
            space,
            active,
            course,
            new ConstantRates(exponential, generator, ledger),
            () -> new VaryingRates(exponential, space, generator, ledger, limits));
    view = new RunView(space, active, generator, course, ledger, trial, problem.seed());
    log = new Log(problem, listener, limits, space, course, ledger);
    guard = new StallGuard(course);
  }

  private void step() {
    timeline.beginStep(view);
    Step proposal;
    for (view.begin(); ; view.reject()) {
      proposal = stepper.propose(view);
      double dt = guard.check(course.cut(proposal.dt()), view.rejections());
      timeline.anticipate(dt);
      view.expand(expander, dt);
      assemble(dt);
      timeline.propagator().advance(view, proposal, dt, trial);
      if (stepper.accept(view, trial)) {
        break;
      }
      log.rejected();
    }
    accept(proposal);
    ledger.chargePruned(view.prune(pruner));
    if (configuration.boundary() == Boundary.REFLECTING) {
      renormalise();
    }
    timeline.passSwitch();
    view.measureFlux();
    log.accepted(trial, view.totalFlux());
  }

  private void assemble(double dt) {
    limits.check();
    active.settle();
    generator.assemble(dt);
    log.integrating(space.size());
  }

  private void accept(Step proposal) {
    guard.check(trial.dt(), 0);
    trial.copyTo(space.probabilities());
    ledger.charge(trial);
    course.advance(trial.dt());
    timeline.arrive(trial.dt(), generator);
    guard.accepted(ledger.overspent() && Double.isFinite(proposal.leakLimit(0)));
  }

  private void renormalise() {
    double[] p = space.probabilities();
    double mass = Sums.of(p, space.size());
    double factor = 1 / mass;
    for (int slot = 0; slot < space.size(); slot++) {
      p[slot] *= factor;
    }
    ledger.chargeRenormalising(mass);
  }

  Solution solve() {
    Halt halt = null;
    try {
      start();
      while (!course.isOver()) {
        step();
        sampleIfDue();
      }
    } catch (Halt early) {
      halt = early;
      timeline.passSwitch(); // the pruner may have been halted at an event's time
    } catch (OutOfMemoryError full) {
      // Another solve may have taken the heap since it was last looked at.
      generator.release();
      halt = Limits.outOfMemory();
    }
    generator.release();
    space.releaseSpare();
    return log.finish(configuration.description(), halt);
  }

  private void start() {
    Snapshots.load(space.kinetics().initial(), space);
    active.reset();
    view.measureFlux();
    log.started(view.totalFlux());
    sampleIfDue();
    limits.checkStates(space.size());
  }

  private void sampleIfDue() {
    if (course.takeSample()) {
      log.sample();
    }
  }
}
