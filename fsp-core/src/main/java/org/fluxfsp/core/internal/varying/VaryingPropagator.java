package org.fluxfsp.core.internal.varying;

import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.Step;

/**
 * Chooses how a step is covered while rates vary.
 *
 * <ul>
 *   <li>Rates that hardly move are frozen, and the configured integrator takes the step.
 *   <li>Laws that split are followed by a series, which proves its bound, unless stiffness makes it
 *       far dearer than extrapolation, which estimates it. Other laws are extrapolated.
 *   <li>An integrator that was chosen by name does the work through extrapolation, and the series
 *       then proves how far off its result can be.
 * </ul>
 */
public final class VaryingPropagator {
  /** The least gain in speed for which a proof is given up. */
  private static final double GAIN_FOR_A_PROOF = 4;

  /** The entries, some tenths of a second, that a run spends on proofs however stiff it is. */
  private static final double PRICE_OF_A_PROOF = 1.5e9;

  /** The price where the tolerance is below what extrapolation can reach, as for a rare passage. */
  private static final double PRICE_OF_A_RARE_EVENT = 1e11;

  /** Some tens of strides at the rounding that extrapolation magnifies. */
  private static final double RARE_TOLERANCE = 1e-11;

  /** Above this, an absolute tolerance serves a passage as well as a relative one. */
  private static final double RARE_PROBABILITY = 1e-3;

  /** A stride of fewer jumps is short because a factor turns sharply, not because of stiffness. */
  private static final double STIFF_JUMPS = SeriesWeights.MOST_POISSON_JUMPS / 3;

  /** A product's fixed cost, in entries. */
  private static final double PRODUCT_OVERHEAD = 400;

  /** A step of more strides saves no products, and needs a larger set for all of them. */
  private static final double USEFUL_STRIDES = 2.5;

  /** But a step's own overhead is only small beside this many products. */
  private static final double LEAST_STEP_COST = 1000;

  /** The series' part of the error when it checks a result, in which it counts twice. */
  private static final double CHECKING_SHARE = 0.25;

  /**
   * What a run asks of the method.
   *
   * @param tolerance the l1 error that the run aims for
   * @param wanted the problem's own tolerance, which for a passage is relative
   * @param ownChoice whether the configuration leaves the choice of integrator to the solver
   * @param certify whether a proof is wanted at any cost
   */
  public record Settings(
      Boundary boundary, double tolerance, double wanted, boolean ownChoice, boolean certify) {
    /** Whether the run is for a probability so small that the rounding of others must not count. */
    boolean rareEvent() {
      return tolerance < RARE_TOLERANCE && tolerance < RARE_PROBABILITY * wanted;
    }
  }

  private final Settings settings;
  private final StateSpace space;
  private final ProjectedGenerator generator;
  private final StoredRates rates;
  private final FrozenExponential frozen;
  private final Limits limits;
  private final SeriesStrides series;
  private final ExtrapolatedStrides extrapolation;
  private double paidForProof;
  private boolean proving = true;
  private double[] copy = {};
  private double usefulStep = Double.POSITIVE_INFINITY;

  /** For one run. */
  public VaryingPropagator(
      Settings settings,
      StateSpace space,
      ProjectedGenerator generator,
      StoredRates rates,
      FrozenExponential frozen,
      Limits limits) {
    this.settings = settings;
    this.space = space;
    this.generator = generator;
    this.rates = rates;
    this.frozen = frozen;
    this.limits = limits;
    series = new SeriesStrides(generator, settings.boundary, settings.certify);
    extrapolation = new ExtrapolatedStrides(space, generator, rates, frozen, settings, limits);
  }

  /**
   * Replaces a vector by its image after {@code dt}, or after less at the proposal's leak limit.
   * The space must have the step's peak rates.
   */
  public Advance advance(
      double[] vector, double start, double dt, Step proposal, ErrorShare share) {
    StepProgress step = new StepProgress(vector, start, dt, proposal, share);
    usefulStep = Double.POSITIVE_INFINITY;
    rates.confirm(start, start + dt);
    SplitGenerator split = rates.split();
    if (split != null) {
      split.requireNoNegativeRate(start, start + dt);
      split.measure(start, start + dt);
      double missed = split.missedIfFrozen();
      if (missed <= step.target(dt) / 2) {
        rates.setTime(start + dt / 2);
        Advance done = frozen.apply(vector, step.stride(dt), step.target(dt) / 2);
        return new Advance(done.dt(), done.leak(), done.error() + missed, done.certified());
      }
      if (!settings.ownChoice && settings.tolerance >= RARE_TOLERANCE) {
        return extrapolateAndCheck(step, share);
      }
    }
    while (!step.isOver()) {
      if (!attemptSeries(step)) {
        proving = false;
        extrapolation.attempt(step);
      }
    }
    return step.total();
  }

  /**
   * The longest step that the latest one suggests; infinite unless the series had to divide it, at
   * exit rates below this one.
   */
  public double usefulStep(double mildRate) {
    SplitGenerator split = rates.split();
    return proving && split != null && split.peakRate() < mildRate
        ? usefulStep
        : Double.POSITIVE_INFINITY;
  }

  /** Attempts one stride by the series, and returns false if it is out of reach. */
  private boolean attemptSeries(StepProgress step) {
    limits.check();
    SplitGenerator split = rates.split();
    SeriesPlan plan = split == null ? null : series.plan(split, step);
    if (split == null || plan == null || !isAffordable(plan, step)) {
      return false;
    }
    double useful = Math.max(USEFUL_STRIDES * plan.length(), LEAST_STEP_COST / plan.costPerTime());
    boolean divides = plan.length() < step.rest();
    series.attempt(split, plan, step);
    usefulStep = divides ? useful : usefulStep;
    return true;
  }

  private boolean isAffordable(SeriesPlan plan, StepProgress step) {
    double product = (space.terms() + 1.0) * space.size() + PRODUCT_OVERHEAD;
    boolean rare = settings.tolerance < RARE_TOLERANCE;
    double price = rare ? PRICE_OF_A_RARE_EVENT : PRICE_OF_A_PROOF;
    boolean affordable =
        settings.certify
            || (proving && plan.jumps() < STIFF_JUMPS)
            || (proving && paidForProof + plan.costPerTime() * step.rest() * product < price)
            || !extrapolation.isCheaperThan(
                plan.costPerTime() / (proving ? GAIN_FOR_A_PROOF : 1), step);
    paidForProof += affordable ? plan.cost() * product : 0;
    return affordable;
  }

  private Advance extrapolateAndCheck(StepProgress step, ErrorShare share) {
    if (copy.length != step.vector.length) {
      limits.reserve((long) Double.BYTES * step.vector.length);
      copy = new double[step.vector.length];
    }
    System.arraycopy(step.vector, 0, copy, 0, copy.length);
    while (!step.isOver()) {
      extrapolation.attempt(step);
    }
    double dt = step.elapsed();
    StepProgress check =
        new StepProgress(copy, step.start, dt, Step.of(dt), share.times(CHECKING_SHARE));
    while (!check.isOver()) {
      if (!(proving && attemptSeries(check))) {
        proving = false;
        return step.total();
      }
    }
    generator.addScaled(-1, step.vector, copy);
    Advance proved = check.total();
    return new Advance(dt, proved.leak(), proved.error() + generator.norm1(copy), true);
  }
}
