package org.fluxfsp.integrators.internal;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Integration;
import org.fluxfsp.strategy.Propagation;
import org.fluxfsp.strategy.StrategyFactory;
import org.jspecify.annotations.Nullable;

/**
 * Picks the cheapest integrator for each step, from the generator and from what each has cost so
 * far. Costs are counted in entries multiplied, never timed, so that a run repeats exactly. The
 * implicit integrator may have to fall back on an estimate, so it is first used when the others
 * have become dear.
 */
public final class AutoIntegrator implements ExpIntegrator {
  /** Below this many jumps, rate x dt, nothing beats uniformization by much. */
  private static final double FEW_JUMPS = 12;

  /** Methods that subtract cannot meet a tolerance this far below rounding. */
  private static final double SUBTRACTION_FLOOR = 1e-17;

  /** Krylov wins where a few states are this much faster than the distribution: it skips them. */
  private static final double OUTLIER_RATIO = 50;

  /** The implicit integrator is not considered below this many jumps. */
  private static final double MANY_JUMPS = 300;

  /** Stiff beyond doubt: this many jumps, at a rate this far above the distribution's own. */
  private static final double STIFF_JUMPS = 3e4;

  private static final double STIFF_RATIO = 1e3;

  /** Below these jumps in a step and in all, a problem is not stiff and keeps its bound. */
  private static final double MILD_JUMPS = 2e4;

  private static final double MILD_JUMPS_IN_ALL = 2e5;

  /**
   * Explicit steps are given up once the entries spent on them, times the gain in sight, exceed
   * this.
   */
  private static final double PRICE_OF_A_BOUND = 1e10;

  /** The entries spent, some hundredths of a second, before the gain is first asked for. */
  private static final double FIRST_REVIEW = 2e8;

  /** The least gain for which they are given up. */
  private static final double GAIN_FOR_A_BOUND = 4;

  /** Even a user who insists gets an estimate where a bound would turn seconds into hours. */
  private static final double HOPELESS_LOSS = 1e4;

  // The vector operations of one iteration as entries for each state, and its fixed cost.
  private static final double SERIES_OVERHEAD = 3;
  private static final double KRYLOV_OVERHEAD = 7;
  private static final double ITERATION_OVERHEAD = 400;

  /** The march in Krylov's small space, as entries for each jump. */
  private static final double MARCH_COST = 2000;

  private final Uniformization uniformization = new Uniformization();
  private final Chebyshev chebyshev = new Chebyshev();

  private final Experience withKrylov = new Experience();
  private @Nullable Krylov krylov;
  private @Nullable Implicit implicit;
  private double jumpsInAll;
  private double paidForBound;
  private double nextReview = FIRST_REVIEW;
  private boolean usedImplicit;

  /** What a method took over what was estimated. It fades with disuse, so the method is retried. */
  private static final class Experience {
    double factor = 1;

    void learn(double taken, double estimated) {
      factor = Math.sqrt(factor * taken / estimated);
    }

    void fade() {
      factor = Math.min(factor, Math.pow(factor, 0.9));
    }
  }

  @Override
  public Propagation integrate(Integration task) {
    Generator generator = task.generator();
    double rate = generator.maxExitRate();
    double jumps = rate * task.dt();
    if (jumps < FEW_JUMPS) {
      return uniformization.integrate(task);
    }
    double entries = (double) generator.transitions() + generator.size();
    double term = entries + SERIES_OVERHEAD * generator.size() + ITERATION_OVERHEAD;
    double byPowers = Uniformization.estimate(jumps, task.tolerance()) * term;
    double byChebyshev = Double.POSITIVE_INFINITY;
    double byKrylov = Double.POSITIVE_INFINITY;
    if (task.tolerance() > 4 * Chebyshev.ROUNDING * jumps) {
      byChebyshev = chebyshev.estimate(jumps, task.tolerance()) * term;
    }
    if (task.tolerance() > SUBTRACTION_FLOOR
        && (Double.isInfinite(byChebyshev) || rate > OUTLIER_RATIO * task.totalFlux())) {
      byKrylov =
          withKrylov.factor
                  * Krylov.estimate(jumps)
                  * (entries + KRYLOV_OVERHEAD * generator.size())
              + MARCH_COST * jumps;
    }
    double explicit = Math.min(byPowers, Math.min(byChebyshev, byKrylov));
    if (jumps > MANY_JUMPS && implicitPays(task, explicit, entries)) {
      usedImplicit = true;
      return implicit().integrate(task);
    }
    if (explicit == byPowers) {
      chebyshev.passOver();
      withKrylov.fade();
      return uniformization.integrate(task);
    }
    return explicit == byChebyshev ? byChebyshev(task) : byKrylov(task);
  }

  private Propagation byChebyshev(Integration task) {
    withKrylov.fade();
    return chebyshev.integrate(task);
  }

  private Propagation byKrylov(Integration task) {
    if (krylov == null) {
      krylov = new Krylov(Krylov.DEFAULT_DIMENSION);
    }
    long before = krylov.products();
    Propagation result = krylov.integrate(task);
    withKrylov.learn(
        (double) (krylov.products() - before),
        Krylov.estimate(task.generator().maxExitRate() * result.dt()));
    chebyshev.passOver();
    return result;
  }

  private boolean implicitPays(Integration task, double explicit, double entries) {
    if (task.certify() && !implicit().proves(task)) {
      return implicit().cost(task) * entries * HOPELESS_LOSS < explicit;
    }
    if (usedImplicit) {
      return implicit().cost(task) * entries < explicit;
    }
    double rate = task.generator().maxExitRate();
    boolean stiff = rate * task.dt() > STIFF_JUMPS && rate > STIFF_RATIO * task.totalFlux();
    paidForBound += explicit;
    jumpsInAll += rate * task.dt();
    boolean mild = rate * task.dt() < MILD_JUMPS && jumpsInAll < MILD_JUMPS_IN_ALL;
    if (mild || (!stiff && paidForBound < nextReview)) {
      return false;
    }
    // The estimate analyses the generator's pattern, which is too dear for every step.
    nextReview = 2 * paidForBound;
    double gain = explicit / (implicit().cost(task) * entries);
    return stiff ? gain > 1 : gain > GAIN_FOR_A_BOUND && gain * paidForBound > PRICE_OF_A_BOUND;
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
