package org.fluxfsp.integrators.internal;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Integration;
import org.fluxfsp.strategy.Propagation;
import org.fluxfsp.strategy.StrategyFactory;
import org.jspecify.annotations.Nullable;

/**
 * Picks the cheapest integrator for each step, from the generator and from what Krylov has cost so
 * far. Costs are counted in products, never timed, so that a run repeats exactly. The implicit
 * integrator's error is only an estimate, so it is first used when a bound has become too dear.
 */
public final class AutoIntegrator implements ExpIntegrator {
  /** Below this many jumps Krylov's fixed costs are not won back. */
  private static final double FEW_JUMPS = 12;

  /** Krylov subtracts, so it cannot meet a tolerance this far below rounding. */
  private static final double KRYLOV_FLOOR = 1e-17;

  /** The implicit integrator is not considered below this many jumps. */
  private static final double MANY_JUMPS = 300;

  /** Stiff beyond doubt: this many jumps, at a rate this far above the distribution's own. */
  private static final double STIFF_JUMPS = 3e4;

  private static final double STIFF_RATIO = 1e3;

  /** The entries multiplied, about half a second's worth, that a certified bound may cost extra. */
  private static final double PRICE_OF_A_BOUND = 1e9;

  /** The vector operations of one iteration, as entries for each state. */
  private static final double KRYLOV_OVERHEAD = 6;

  private static final double UNIFORMIZATION_OVERHEAD = 2;

  /** Each step without Krylov lowers its remembered cost, so that it is tried again in time. */
  private static final double FORGETTING = 0.85;

  private final Uniformization uniformization = new Uniformization();
  private final Krylov krylov = new Krylov(Krylov.Factory.DIMENSION.defaultValue());
  private @Nullable Implicit implicit;

  /** What Krylov last took, over what {@link #krylovProducts} said. */
  private double krylovFactor = 1;

  private double paidForBound;
  private boolean certified = true;

  @Override
  public Propagation integrate(Integration task) {
    Generator generator = task.generator();
    double jumps = generator.maxExitRate() * task.dt();
    if (jumps < FEW_JUMPS) {
      return uniformization.integrate(task);
    }
    double entries = (double) generator.transitions() + generator.size();
    double perState = generator.size() / entries;
    double byPowers = Uniformization.products(jumps) * (1 + UNIFORMIZATION_OVERHEAD * perState);
    double byKrylov =
        task.tolerance() < KRYLOV_FLOOR
            ? Double.POSITIVE_INFINITY
            : krylovFactor * krylovProducts(jumps) * (1 + KRYLOV_OVERHEAD * perState);
    double explicit = Math.min(byPowers, byKrylov);
    if (jumps > MANY_JUMPS && implicitPays(task, jumps, explicit, entries)) {
      certified = false;
      return implicit().integrate(task);
    }
    if (byPowers <= byKrylov) {
      krylovFactor *= FORGETTING;
      return uniformization.integrate(task);
    }
    long before = krylov.products();
    Propagation result = krylov.integrate(task);
    krylovFactor =
        (krylov.products() - before) / krylovProducts(generator.maxExitRate() * result.dt());
    return result;
  }

  /** For a diffusing distribution: the square root of the jumps, until the basis is full. */
  private static double krylovProducts(double jumps) {
    return 6 + Math.max(4 * Math.sqrt(jumps), jumps / 6);
  }

  private boolean implicitPays(Integration task, double jumps, double explicit, double entries) {
    boolean stiff =
        jumps > STIFF_JUMPS && task.generator().maxExitRate() > STIFF_RATIO * task.totalFlux();
    if (!certified) {
      return implicit().cost(task) < explicit;
    }
    if (!stiff && paidForBound + explicit * entries < PRICE_OF_A_BOUND) {
      paidForBound += explicit * entries;
      return false;
    }
    return 5 * implicit().cost(task) < explicit;
  }

  private Implicit implicit() {
    if (implicit == null) {
      implicit = new Implicit();
    }
    return implicit;
  }

  /** Registers the integrator. */
  public static final class Factory extends StrategyFactory<ExpIntegrator> {
    public Factory() {
      super(ExpIntegrator.class, "auto", "The cheapest of the others for each step");
    }

    @Override
    public ExpIntegrator create(Arguments arguments) {
      return new AutoIntegrator();
    }
  }
}
