package org.fluxfsp.core.internal.ode;

import java.util.List;
import java.util.Optional;
import org.fluxfsp.InputException;
import org.fluxfsp.Problem;
import org.fluxfsp.StepRecord;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.internal.shared.NetworkParts;
import org.fluxfsp.model.Event;
import org.fluxfsp.model.Formula;
import org.fluxfsp.model.Operator;
import org.fluxfsp.model.ReactionNetwork;
import org.jspecify.annotations.Nullable;

/** A problem whose rate rules have been replaced by their solutions. */
public final class SolvedInputs {
  /** The error allowed in one piece of a numerical solution, relative: some 500 roundings. */
  private static final double FINE = 1e-13;

  /** That of a second solution, whose distance from the first stands for the error. */
  private static final double COARSE = 10 * FINE;

  /** The part of the tolerance that is left to the solve beside a numerical solution. */
  private static final double SOLVE_SHARE = 0.9;

  private final Problem problem;
  private final @Nullable InputError error;

  private SolvedInputs(Problem problem, @Nullable InputError error) {
    this.problem = problem;
    this.error = error;
  }

  /**
   * Solves in closed form if every rate rule has one, and numerically otherwise.
   *
   * @throws InputException if a rate rule depends on a count, or has no solution up to the end
   */
  public static SolvedInputs of(Problem problem, Limits limits) {
    if (problem.network().rateRules().isEmpty()) {
      return new SolvedInputs(problem, null);
    }
    OdeSystem system = new OdeSystem(problem);
    Optional<ReactionNetwork> closed = ClosedForms.of(system);
    if (closed.isPresent()) {
      return new SolvedInputs(problem.network(closed.get()), null);
    }
    if (problem.until().isEmpty()) {
      throw new InputException(
          "This needs a model that does not change with time, but "
              + system.inputs.get(0)
              + " follows a rate rule. Make it constant, or solve up to a given time (--until).");
    }
    InputPath fine = new InputPath(system, FINE, limits);
    InputError error = new InputError(system, fine, new InputPath(system, COARSE, limits));
    return new SolvedInputs(
        problem
            .network(TabulatedInputs.of(system, fine))
            .tolerance(Math.max(FINE, SOLVE_SHARE * problem.tolerance())),
        error);
  }

  /** The same problem as {@link #of} gives, without the second solution that finds its error. */
  public static Problem withoutError(Problem problem, Limits limits) {
    if (problem.network().rateRules().isEmpty()) {
      return problem;
    }
    OdeSystem system = new OdeSystem(problem);
    return problem.network(
        ClosedForms.of(system)
            .orElseGet(() -> TabulatedInputs.of(system, new InputPath(system, FINE, limits))));
  }

  /** Whether {@link #of} would be {@link #exact}. */
  public static boolean hasClosedForm(Problem problem) {
    return problem.network().rateRules().isEmpty()
        || ClosedForms.of(new OdeSystem(problem)).isPresent();
  }

  /** The problem with its inputs held at their initial values, for a run that will take no step. */
  public static SolvedInputs unsolved(Problem problem) {
    NetworkParts parts = new NetworkParts(problem.network());
    parts.rateRules.clear();
    // So that no analysis takes the network for one that stays as it is, and answers unchecked.
    parts.events.add(Event.when("for the rate rules", Formula.of(Operator.NOT, Formula.time())));
    return new SolvedInputs(problem.network(parts.build()), null);
  }

  /** The problem, without rate rules. */
  public Problem problem() {
    return problem;
  }

  /** Whether the inputs are exact, rounding aside. */
  public boolean exact() {
    return error == null;
  }

  /** An estimate of the l1 error that the inputs cause in a run with these steps. */
  public double error(List<StepRecord> history) {
    return error == null ? 0 : error.in(history);
  }
}
