package org.fluxfsp.integrators.internal;

import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.ExpIntegrator;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Integration;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.Propagation;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * Krylov projection, orthogonalising each vector against the two before it. Whatever the basis, A V
 * = V H + h v e', so V exp(s H) e1 solves the master equation up to a residual along v, and the
 * integral of that residual's l1 norm bounds the error. Each basis is used for as long as the bound
 * allows, and then a new one is built.
 */
public final class Krylov implements ExpIntegrator {
  /** The most numbers in a basis: 256 MB, unless that leaves fewer than the least dimension. */
  private static final long BASIS_ENTRIES = 32L << 20;

  static final int DEFAULT_DIMENSION = 96;
  private static final int LEAST_DIMENSION = 16;
  private static final int FIRST_CHECK = 6;

  private final int maxDimension;
  private final KrylovMarch march;

  /** The Euclidean norm of each basis vector; leaving it unscaled saves a pass. */
  private final double[] norms;

  /**
   * The rate x time that the last full basis covered, from which the next one's size is guessed.
   */
  private double fullSpan;

  private long products;

  /** An integrator with bases of at most this many vectors. */
  Krylov(int maxDimension) {
    this.maxDimension = maxDimension;
    march = new KrylovMarch(maxDimension);
    norms = new double[maxDimension + 1];
  }

  /** About the products of a step: the square root of the jumps, until the basis is full. */
  static double estimate(double jumps) {
    return 6 + Math.max(4 * Math.sqrt(jumps), jumps / 6);
  }

  /** The products taken so far. */
  long products() {
    return products;
  }

  @Override
  public Propagation integrate(Integration task) {
    Generator generator = task.generator();
    int dimension =
        (int) Math.min(maxDimension, Math.max(LEAST_DIMENSION, BASIS_ENTRIES / generator.size()));
    march.begin(task);
    while (!march.isFinished()) {
      double[] first = generator.workspace(0);
      double scale = generator.norm1(task.vector());
      if (scale < Double.MIN_NORMAL) {
        return Propagation.bounded(task.dt(), march.outflow(), march.error() + scale);
      }
      generator.scale(1 / scale, task.vector(), first);
      norms[0] = Math.sqrt(generator.dot(first, first));
      int used = project(generator, dimension, scale * norms[0]);
      double[] coefficients = march.commit();
      generator.scale(coefficients[0] / norms[0], first, task.vector());
      for (int j = 1; j < used; j += 2) {
        int k = Math.min(j + 1, used - 1);
        generator.combine(
            coefficients[j] / norms[j],
            generator.workspace(j),
            k > j ? coefficients[k] / norms[k] : 0,
            generator.workspace(k),
            1,
            task.vector());
      }
    }
    return Propagation.bounded(march.time(), march.outflow(), march.error());
  }

  /** Extends the basis until it covers the rest of the step or is full; returns its size. */
  private int project(Generator generator, int dimension, double beta) {
    double span = generator.maxExitRate() * march.timeLeft();
    // The time that a basis covers grows at most as the square of its size.
    int check =
        Math.max(
            FIRST_CHECK,
            (int) (0.5 * dimension * Math.sqrt(fullSpan == 0 ? 0 : Math.min(1, span / fullSpan))));
    for (int size = 1; ; size++) {
      boolean exhausted = extend(generator, size - 1);
      if (size >= check || size == dimension || exhausted) {
        double residual = generator.norm1(generator.workspace(size)) * generator.maxExitRate();
        boolean last = size == dimension || exhausted;
        double before = march.time();
        double reached = march.run(size, beta, residual, last);
        if (march.reachedEnd() || last) {
          if (size == dimension) {
            fullSpan = generator.maxExitRate() * (reached - before);
          }
          return size;
        }
        check = size + Math.max(3, size / 4);
      }
    }
  }

  /**
   * Adds vector j + 1, and column j of H. True if nothing is left of it: the basis is invariant.
   */
  private boolean extend(Generator generator, int j) {
    double rate = generator.maxExitRate();
    double[] current = generator.workspace(j);
    double[] previous = generator.workspace(Math.max(0, j - 1));
    double[] next = generator.workspace(j + 1);
    // Dividing by the rate keeps the vectors near length 1, whatever the model's units.
    generator.multiply(0, 1 / (rate * norms[j]), current, next);
    products++;
    double diagonal = generator.dot(current, next) / norms[j];
    double upper = j == 0 ? 0 : generator.dot(previous, next) / norms[j - 1];
    double weight = j == 0 ? 0 : -upper / norms[j - 1];
    norms[j + 1] =
        Math.sqrt(generator.combine(-diagonal / norms[j], current, weight, previous, 1, next));
    march.setColumn(
        j,
        rate * upper,
        rate * diagonal,
        rate * norms[j + 1],
        generator.outflux(current) / norms[j]);
    return norms[j + 1] < 1e-100 || norms[j + 1] < 1e-15 * (Math.abs(diagonal) + Math.abs(upper));
  }

  /** Registers the integrator. */
  public static final class Factory extends StrategyFactory<ExpIntegrator> {
    private static final Parameter<Integer> DIMENSION =
        Parameter.integer("dimension", DEFAULT_DIMENSION, 8, 1000, "the most vectors in a basis");

    public Factory() {
      super(
          ExpIntegrator.class,
          "krylov",
          "Krylov projection, with an l1 bound from the residual",
          DIMENSION);
    }

    @Override
    public ExpIntegrator create(Arguments arguments) {
      return new Krylov(arguments.get(DIMENSION));
    }
  }
}
