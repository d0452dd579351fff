package org.fluxfsp.core.internal.varying;

import java.util.Arrays;
import org.fluxfsp.core.internal.generator.PartProducts;
import org.fluxfsp.core.internal.generator.ProjectedGenerator;
import org.fluxfsp.core.internal.varying.SeriesWeights.Basis;
import org.jspecify.annotations.Nullable;

/**
 * Solves the master equation over one stride, with polynomials for the factors of time, as q(x) =
 * the sum of c[k](x) u[k]. With P(x) = I + A(x) / rate the equation is q' + q = P q, so
 *
 * <pre>
 * Poisson:    u[k+1] = (P q)[k]
 * Chebyshev:  u[k+1] = 2 (P q)[k] - u[k-1],  u[1] = (P q)[0]
 * </pre>
 *
 * where (P q)[k] needs no term after u[k]. Cut after any term, the series leaves a residual whose
 * integral bounds its l1 error.
 */
final class SeriesSum {
  /** A local error of one rounding in each term, which enters the residual like the term itself. */
  private static final double ROUNDING = Math.ulp(1.0);

  /** Rounding below this many times the least possible is no reason to shorten a stride. */
  private static final double HARMLESS_GROWTH = 8;

  /** A series of more jumps has its residual measured after every eighth term, not every second. */
  private static final double LONG_SERIES = 4;

  /** The growth of the terms is a rough guide to the next stride: so much of it is trusted. */
  private static final double HEADROOM_USED = 0.8;

  private static final double MOST_HEADROOM = 3;

  private static final int WORKSPACES = 3;

  private final ProjectedGenerator generator;
  private final SeriesWeights weights = new SeriesWeights();

  /** At k, up to {@link #terms}: term k of the outflux, over the rate. */
  private double[] outflux = {};

  private int terms;
  private double tolerance;
  private double error;
  private double headroom;

  SeriesSum(ProjectedGenerator generator) {
    this.generator = generator;
  }

  /** The image of a vector, in a workspace; null if the terms grow too much for rounding. */
  double @Nullable [] sum(SplitGenerator split, SeriesPlan plan, double[] vector, double target) {
    tolerance = target;
    weights.compute(plan.basis(), plan.jumps(), tolerance);
    if (outflux.length <= weights.last()) {
      outflux = new double[2 * weights.last()];
    }
    double[] even = generator.workspace(0);
    double[] odd = generator.workspace(1);
    double[] result = generator.workspace(2);
    generator.scale(1, vector, even);
    generator.scale(0, even, result);
    Recurrence series = new Recurrence(split, plan, even);
    boolean subtracts = plan.basis() == Basis.CHEBYSHEV;
    double mass = generator.norm1(even);
    double unit = ROUNDING * (1 + plan.rates().swing() / plan.rate());
    double least = unit * mass * Math.max(1, plan.jumps());
    double roundingAllowed = Math.max(tolerance / 2, HARMLESS_GROWTH * least);
    double missed = plan.rates().missed();
    double rounding = 0;
    double unchecked = 0;
    // The whole residual is dear, so it is found only when its leading term says it may fit.
    double wholeToLeading = 2;
    for (int k = 0; k < weights.lastTerm(); k += 2) {
      series.nextTerm(k, even, odd, result);
      series.nextTerm(k + 1, odd, even, result);
      terms = k + 1;
      unchecked += weights.integral(k) + weights.integral(k + 1);
      if (plan.jumps() > LONG_SERIES && k % 8 != 6) {
        continue;
      }
      double norm = generator.norm1(even);
      rounding += unit * norm * unchecked;
      unchecked = 0;
      if (!(rounding <= roundingAllowed)) {
        return null;
      }
      // Poisson terms that do not grow have rounding in proportion to each probability.
      double counted = subtracts || rounding > HARMLESS_GROWTH * least ? rounding : 0;
      double room = Math.max(tolerance - counted, counted / 4);
      double leading = norm * weights.integral(terms) / plan.basis().order;
      if (wholeToLeading * leading <= room) {
        double residual = leading + series.remembered();
        residual += subtracts ? generator.norm1(odd) * weights.integral(terms + 1) / 2 : 0;
        if (residual <= room) {
          // What the polynomials miss acts on q, whose norm is at most the mass plus the error.
          error = (residual + counted + missed * mass) / (1 - missed);
          headroom = Math.log(roundingAllowed / least) / Math.log(Math.max(1.01, rounding / least));
          return result;
        }
        wholeToLeading = leading > 0 ? residual / leading : wholeToLeading;
      }
    }
    return null;
  }

  /** A series under way: what it remembers of its terms, in the set and for the outflux. */
  private final class Recurrence {
    private final SeriesPlan plan;
    private final SeriesMemory memory;
    private final PartProducts products;

    /**
     * By factor: the latest term's outflux in its part. Then the memory's running sums of those.
     */
    private final double[] partOutflux;

    private final double[][] outfluxSums;
    private int workspaces = WORKSPACES;

    Recurrence(SplitGenerator split, SeriesPlan plan, double[] first) {
      this.plan = plan;
      memory = new SeriesMemory(plan, this::clearedWorkspace);
      partOutflux = new double[split.parts.length];
      outfluxSums = new double[2][plan.rates().degree()];
      products = new PartProducts(split.constant, split.parts, memory.inputs, memory);
      outflux[0] = split.constant.outflux(first) / plan.rate();
      for (int j = 0; j < split.parts.length; j++) {
        partOutflux[j] = split.parts[j].outflux(first);
      }
    }

    private double[] clearedWorkspace() {
      double[] vector = generator.workspace(workspaces++);
      Arrays.fill(vector, 0, generator.size(), 0);
      return vector;
    }

    /** Writes u[k+1] over u[k-1], and at even k adds u[k] and u[k+1] to the result. */
    void nextTerm(int k, double[] term, double[] next, double[] result) {
      double shift = k == 0 ? 1 : plan.basis().order;
      double scale = shift / plan.rate();
      double a = k % 2 == 0 ? weights.weight(k) : 0;
      double b = k % 2 == 0 ? weights.weight(k + 1) : 0;
      memory.aim(k, scale, 1 - shift, next);
      outflux[k] += memory.advance(partOutflux, outfluxSums) / plan.rate();
      outflux[k + 1] = products.recur(shift, scale, term, next, a, b, result) / plan.rate();
      for (int j = 0; j < memory.inputs.length; j++) {
        partOutflux[j] = products.outflux(j);
      }
    }

    /**
     * The residual that the memory leaves. Outflow counts twice, as under a reflecting boundary.
     */
    double remembered() {
      double[][] norms = new double[2][plan.rates().degree()];
      for (int parity = 0; parity < 2; parity++) {
        for (int n = 0; n < norms[parity].length; n++) {
          double outside = Math.abs(outfluxSums[parity][n]);
          norms[parity][n] = (generator.norm1(memory.sums[parity][n]) + 2 * outside) / plan.rate();
        }
      }
      return memory.residual(weights, norms);
    }
  }

  /** The error of the latest sum, with what its polynomials miss. */
  double error() {
    return error;
  }

  /** How much longer the latest stride could be: the terms' growth is about exponential in it. */
  double headroom() {
    return Math.min(MOST_HEADROOM, HEADROOM_USED * headroom);
  }

  /** The outflow in the first part of the latest stride. It takes no products. */
  double outflow(SeriesPlan plan, double length) {
    if (length < plan.length()) {
      weights.compute(plan.basis(), plan.rate() * length, tolerance);
    }
    double sum = 0;
    for (int k = Math.min(terms, weights.last()); k >= 0; k--) {
      sum += weights.integral(k) * outflux[k];
    }
    return sum;
  }
}
