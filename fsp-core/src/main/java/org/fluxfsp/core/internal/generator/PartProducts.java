package org.fluxfsp.core.internal.generator;

import org.fluxfsp.core.internal.kernel.WorkerPool;

/**
 * One term of a series on a generator in parts. Where products go by blocks, all the work on a
 * chunk is done while it is cached. It serves as long as the set stays as it is.
 */
public final class PartProducts implements WorkerPool.Job {
  private final Layout layout;
  private final WeightedGenerator constant;
  private final WeightedGenerator[] parts;
  private final double[][] images;
  private final WorkerPool.Job mix;
  private final WorkerPool.Job[] products;
  private final double[][] laneSums;
  private final double[] outfluxes;
  private double[] next = {};

  /**
   * Each part's product is written to its image. Then {@code mix} may read the images and change y,
   * in the rows that it is given.
   */
  public PartProducts(
      WeightedGenerator constant,
      WeightedGenerator[] parts,
      double[][] images,
      WorkerPool.Job mix) {
    layout = constant.layout;
    this.constant = constant;
    this.parts = parts;
    this.images = images;
    this.mix = mix;
    products = new WorkerPool.Job[parts.length + 1];
    laneSums = new double[parts.length][layout.vectors.laneSums().length];
    outfluxes = new double[parts.length];
  }

  /**
   * Finds the images of x and mixes them into y. Then y += shift x + scale A x for the constant
   * part A, and sum += a x + b y. Returns y's outflux in that part.
   */
  public double recur(
      double shift, double scale, double[] x, double[] y, double a, double b, double[] sum) {
    if (!layout.inLines) {
      for (int j = 0; j < parts.length; j++) {
        parts[j].multiply(0, 1, x, 0, images[j]);
      }
      layout.pool.run(layout.space.size(), mix);
      double outflux = constant.recur(shift, scale, x, 1, y, a, b, sum);
      for (int j = 0; j < parts.length; j++) {
        outfluxes[j] = parts[j].outflux(y);
      }
      return outflux;
    }
    for (int j = 0; j < parts.length; j++) {
      products[j] = parts[j].productJob(0, 1, x, 0, images[j]);
    }
    products[parts.length] = constant.recurrenceJob(shift, scale, x, 1, y, a, b, sum);
    next = y;
    layout.pool.run(layout.vectors.blockedSize(), this);
    for (int j = 0; j < parts.length; j++) {
      outfluxes[j] = layout.vectors.total(laneSums[j]);
    }
    return layout.vectors.total(layout.vectors.laneSums());
  }

  /** The latest y's outflux in a part. */
  public double outflux(int part) {
    return outfluxes[part];
  }

  @Override
  public void run(int chunk, int from, int to) {
    for (int j = 0; j < parts.length; j++) {
      products[j].run(chunk, from, to);
    }
    mix.run(chunk, from, to);
    products[parts.length].run(chunk, from, to);
    for (int j = 0; j < parts.length; j++) {
      parts[j].diagonal().outfluxOf(chunk, from, to, next, laneSums[j]);
    }
  }
}
