package org.fluxfsp.integrators.internal;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Integration;
import org.fluxfsp.strategy.Propagation;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Uniformization: exp(A s) p is the Poisson mixture of the powers of P = I + A / rate. Nothing is
 * subtracted, so tiny probabilities keep their relative accuracy. The error is the Poisson tail.
 */
public final class Uniformization implements ExpIntegrator {
  /** The mean number of jumps in one piece; longer pieces waste less on the tail. */
  private static final double MAX_JUMPS = 4000;

  /** Under a leak limit the piece that crosses it is done twice, so pieces are shorter. */
  private static final double LIMITED_JUMPS = 500;

  private static final int BISECTIONS = 12;

  private final PoissonWeights poisson = new PoissonWeights();

  /** The outflow in the first k jumps, at k. */
  private double[] lost = new double[64];

  /** The last k for which {@link #lost} is filled in. */
  private int known;

  /** The products that a step with this many jumps takes. */
  static double products(double jumps) {
    return jumps
        + Math.ceil(jumps / LIMITED_JUMPS) * (6 * Math.sqrt(Math.min(jumps, LIMITED_JUMPS)) + 4);
  }

  @Override
  public Propagation integrate(Integration task) {
    double dt = task.dt();
    double rate = task.generator().maxExitRate();
    if (rate == 0) {
      return Propagation.bounded(dt, task.generator().outflux(task.vector()) * dt, 0);
    }
    boolean limited = Double.isFinite(task.outflowLimit(dt));
    double pieces = Math.ceil(rate * dt / (limited ? LIMITED_JUMPS : MAX_JUMPS));
    double length = dt / pieces;
    double tolerance = task.tolerance() / pieces;
    double outflow = 0;
    double error = 0;
    for (long piece = 0; piece < pieces; piece++) {
      double start = piece * length;
      double[] result = mix(task, length, tolerance);
      boolean cut = outflow + outflow() > task.outflowLimit(start + length);
      double taken = length;
      if (cut) {
        taken = longestWithinLimit(task, start, length, outflow, tolerance);
        result = mix(task, taken, tolerance * taken / length);
      }
      task.generator().scale(1, result, task.vector());
      outflow += outflow();
      error += poisson.tail(poisson.last());
      if (cut) {
        return Propagation.bounded(Math.min(dt, start + taken), outflow, error);
      }
    }
    return Propagation.bounded(dt, outflow, error);
  }

  /** The image of the task's vector after this long, in a workspace. */
  private double[] mix(Integration task, double length, double tolerance) {
    Generator generator = task.generator();
    double rate = generator.maxExitRate();
    poisson.compute(rate * length, tolerance);
    if (lost.length <= poisson.last()) {
      lost = new double[2 * poisson.last()];
    }
    double[] result = generator.workspace(2);
    double[] even = generator.workspace(0);
    double[] odd = generator.workspace(1);
    double[] power = task.vector();
    generator.scale(poisson.weight(0), power, result);
    for (int k = 1; k <= poisson.last(); k++) {
      lost[k] = lost[k - 1] + generator.outflux(power) / rate;
      double[] next = k % 2 == 0 ? even : odd;
      generator.multiply(1, 1 / rate, power, next);
      power = next;
      if (k >= poisson.first()) {
        generator.addScaled(poisson.weight(k), power, result);
      }
    }
    known = poisson.last();
    return result;
  }

  /** The same mixture of the outflow so far. What the tail leaves out is within the error. */
  private double outflow() {
    double sum = 0;
    for (int k = poisson.first(); k <= Math.min(known, poisson.last()); k++) {
      sum += poisson.weight(k) * lost[k];
    }
    return sum;
  }

  /** Needs no products: the outflow of any shorter piece follows from the same powers. */
  private double longestWithinLimit(
      Integration task, double start, double length, double before, double tolerance) {
    double low = 0;
    double high = length;
    for (int found = 0, tries = 0; found < BISECTIONS && tries < 200; tries++) {
      double middle = (low + high) / 2;
      poisson.compute(task.generator().maxExitRate() * middle, tolerance * middle / length);
      if (before + outflow() > task.outflowLimit(start + middle)) {
        high = middle;
      } else {
        low = middle;
      }
      found += low > 0 ? 1 : 0;
    }
    return low > 0 ? low : high;
  }

  /** Registers the integrator. */
  public static final class Factory extends StrategyFactory<ExpIntegrator> {
    public Factory() {
      super(
          ExpIntegrator.class,
          "uniformization",
          "A Poisson mixture of powers; its error is the tail");
    }

    @Override
    public ExpIntegrator create(Arguments arguments) {
      return new Uniformization();
    }
  }
}
