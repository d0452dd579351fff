package org.fluxfsp.core.internal.loop;

import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.strategy.Step;

/** A step during which no rate changes: one exponential. */
record ConstantRates(Exponential exponential, ProjectedGenerator generator, Ledger ledger)
    implements Propagator {
  @Override
  public void advance(RunView view, Step proposal, double dt, Trial trial) {
    double[] vector = trial.begin(generator, view.statesBefore(), dt);
    double share = ledger.integratorShare(view.allowance(dt));
    Exponential.Outcome outcome =
        exponential.apply(vector, dt, proposal, share, ledger.integratorFloor(), view.totalFlux());
    trial.finish(outcome.dt(), outcome.leak(), outcome.error(), outcome.certified());
  }
}
