package org.fluxfsp.core.internal.loop;

import org.fluxfsp.Distribution;
import org.fluxfsp.Listener;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.core.internal.Configuration;
import org.fluxfsp.core.internal.LimitReachedException;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.core.internal.moments.LossSample;
import org.fluxfsp.core.internal.space.ActiveStates;
import org.fluxfsp.core.internal.space.Snapshots;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.core.internal.varying.VaryingPropagator;
import org.fluxfsp.internal.shared.Account;
import org.fluxfsp.internal.shared.Sums;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.Diagnostic;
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
  private final Diagnostic diagnostic;
  private final Limits limits;
  private final StateSpace space;
  private final ActiveStates active;
  private final ProjectedGenerator generator;
  private final ErrorBudget budget;
  private final SampleSchedule schedule;
  private final Timeline timeline;
  private final StepAttempt attempt;
  private final RunView view;
  private final SolutionRecorder recorder;
  private final LossSample losses;
  private final StallGuard guard;
  private final RunRecord record;

  Run(
      Problem problem,
      Configuration configuration,
      Listener listener,
      double tolerance,
      WorkerPool pool) {
    this.configuration = configuration;
    limits = new Limits(problem, listener);
    double[] sampleTimes = problem.sampleTimes();
    Kinetics kinetics = Kinetics.of(problem);
    Distribution initial = kinetics.initial();
    stepper = configuration.create(Stepper.class);
    expander = configuration.create(Expander.class);
    pruner = configuration.create(Pruner.class);
    diagnostic = configuration.diagnostic();
    space = new StateSpace(kinetics, initial, limits);
    active = new ActiveStates(space, limits);
    generator =
        new ProjectedGenerator(
            space, configuration.boundary(), configuration.assembly(), pool, limits);
    schedule = new SampleSchedule(problem.start(), sampleTimes);
    budget = new ErrorBudget(initial, tolerance, configuration.boundary());
    attempt = new StepAttempt();
    Exponential exponential =
        new Exponential(
            configuration.create(ExpIntegrator.class), generator, budget, problem.certify());
    timeline =
        new Timeline(
            space,
            active,
            schedule,
            budget,
            limits,
            new ConstantRates(exponential, generator, budget),
            () ->
                new VaryingRates(
                    varyingSettings(problem), exponential, space, generator, budget, limits));
    view = new RunView(space, active, generator, schedule, budget, attempt, problem);
    recorder = new SolutionRecorder(problem, listener, limits, space, schedule, budget);
    losses = new LossSample(space, schedule.start(), schedule.end());
    guard = new StallGuard(schedule);
    record = new RunRecord(schedule, budget, recorder, limits, pool, generator::release);
  }

  private VaryingPropagator.Settings varyingSettings(Problem problem) {
    boolean ownChoice = "auto".equals(configuration.description().get("integrator"));
    return new VaryingPropagator.Settings(
        configuration.boundary(),
        budget.tolerance(),
        problem.tolerance(),
        ownChoice,
        problem.certify());
  }

  private void step() {
    timeline.beginStep(view);
    Step proposal;
    for (view.begin(); ; view.reject()) {
      proposal = stepper.propose(view);
      double dt = guard.check(schedule.cut(proposal.dt()), view.rejections());
      timeline.anticipate(dt);
      view.expand(expander, dt);
      assemble(dt);
      timeline.propagator().advance(view, proposal, dt, attempt);
      if (stepper.accept(view, attempt)) {
        break;
      }
      recorder.rejected();
    }
    accept(proposal);
    budget.chargePruned(view.prune(pruner, losses));
    if (configuration.boundary() == Boundary.REFLECTING) {
      renormalise();
    }
    timeline.passSwitch();
    view.measureFlux();
    diagnostic.measure(view);
    recorder.accepted(attempt.dt(), attempt.states(), view.totalFlux(), view.takeDiagnostics());
  }

  private void assemble(double dt) {
    limits.check();
    active.settle();
    generator.assemble(dt);
    recorder.integrating(space.size());
  }

  private void accept(Step proposal) {
    guard.check(attempt.dt(), 0);
    attempt.copyTo(space.probabilities());
    budget.charge(attempt.leak(), attempt.integratorError(), attempt.certified());
    schedule.advance(attempt.dt());
    timeline.arrive(attempt.dt());
    sampleLosses();
    guard.accepted(budget.overspent() && Double.isFinite(proposal.leakLimit(0)));
  }

  private void sampleLosses() {
    Account account = budget.account();
    double weight = budget.outflowWeight();
    losses.afterStep(
        schedule.time(),
        attempt.dt(),
        attempt.vector(),
        attempt.leak() / weight,
        account.outflow() / weight,
        account.pruned());
  }

  private void renormalise() {
    double[] p = space.probabilities();
    double mass = Sums.of(p, space.size());
    double factor = 1 / mass;
    for (int slot = 0; slot < space.size(); slot++) {
      p[slot] *= factor;
    }
    budget.chargeRenormalising(mass);
  }

  /** Runs to the end or to a limit, and if asked, judges what the lost mass does to moments. */
  Solution solve(Continuation continuation, boolean checksMoments) {
    LimitReachedException halt = null;
    try {
      start();
      while (!schedule.isOver() && !continuation.finish(record)) {
        step();
        sampleIfDue();
      }
    } catch (LimitReachedException early) {
      halt = early;
      if (!record.isTakenOver()) {
        timeline.passSwitchAfterHalt();
      }
    } catch (OutOfMemoryError full) {
      // Another solve may have taken the heap since it was last looked at.
      generator.release();
      halt = Limits.outOfMemory();
    }
    releaseWorkspace();
    return recorder.finish(configuration.description(), halt, checksMoments ? losses : null);
  }

  /** Makes room for the last distribution. */
  private void releaseWorkspace() {
    generator.release();
    space.releaseSpare();
  }

  private void start() {
    Snapshots.load(space.kinetics().initial(), space);
    active.reset();
    view.measureFlux();
    recorder.started(view.totalFlux());
    sampleIfDue();
    limits.checkStates(space.size());
  }

  private void sampleIfDue() {
    if (schedule.takeSample()) {
      if (schedule.isOver()) {
        releaseWorkspace();
      }
      recorder.sample();
    }
  }
}
