package org.fluxfsp.core.internal.generator;

import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.kernel.Kernels;
import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.strategy.Assembly;
import org.fluxfsp.strategy.Boundary;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Resolvent;

/**
 * The generator on a state space. Each form of its entries (a list, blocks for vectors, rows for a
 * factorisation) is built when first used, and kept until the space changes.
 */
public final class ProjectedGenerator implements Generator {
  /** Blocks pay for their building from about this rate x dt on, and this many states. */
  private static final double BLOCKS_FROM_JUMPS = 16;

  private static final int BLOCKS_FROM_STATES = 24;

  private final StateSpace space;
  private final Layout layout;
  private final Vectors vectors;
  private final WeightedGenerator whole;
  private final Factorisations factorisations;

  private long assembledVersion = -1;
  private long assembledCoefficients;
  private boolean hasRows;

  /** A generator that follows the space at each {@link #assemble}. */
  public ProjectedGenerator(
      StateSpace space, Boundary boundary, Assembly assembly, WorkerPool pool, Limits limits) {
    this.space = space;
    layout = new Layout(space, boundary, assembly, pool, limits);
    vectors = layout.vectors;
    whole = new WeightedGenerator(layout);
    factorisations = new Factorisations(space, whole, limits);
  }

  /** Catches up with the space, for a step of this length. It may reorder the slots. */
  public void assemble(double dt) {
    layout.inLines &= assembledVersion == space.version();
    // A factorisation wants no particular order, and is lost if the slots move.
    if (hasRows && !Double.isNaN(factorisations.latest().gamma())) {
      boolean recalled =
          assembledVersion != space.version() && factorisations.recall(vectors.length());
      refresh();
      hasRows |= recalled;
      return;
    }
    if (!layout.inLines && blocksPay(dt)) {
      Kernels.warmUp();
      if (layout.limits.isTight()) {
        // Reordering and integrating then take turns with the same memory.
        vectors.release();
      }
      space.orderByLines(layout.pool);
      layout.inLines = true;
    }
    refresh();
  }

  /** Catches up with the space and leaves the slots in place, as after a change of rates alone. */
  public void refresh() {
    if (assembledVersion != space.version() || layout.assembly == Assembly.BACKWARD) {
      layout.assemblies++;
      vectors.resize(space.size());
      hasRows = false;
    }
    hasRows &= assembledCoefficients == space.coefficientsVersion();
    assembledVersion = space.version();
    assembledCoefficients = space.coefficientsVersion();
    whole.setWeights(space.rateStore().coefficients());
  }

  /**
   * The sum of the terms' generators with these weights, whatever the space's coefficients. It
   * follows the space from one assembly to the next.
   */
  public WeightedGenerator part(double[] weights) {
    WeightedGenerator part = new WeightedGenerator(layout);
    part.setWeights(weights);
    return part;
  }

  private boolean blocksPay(double dt) {
    if (space.size() < BLOCKS_FROM_STATES
        || space.hasRedirects()
        || layout.assembly == Assembly.BACKWARD) {
      return false;
    }
    double[] exitRates = space.exitRates();
    for (int slot = 0; slot < space.size(); slot++) {
      if (exitRates[slot] * dt > BLOCKS_FROM_JUMPS) {
        return true;
      }
    }
    return false;
  }

  /** The length that a vector must have. */
  public int vectorLength() {
    return vectors.length();
  }

  /** Copies the space's probabilities into a vector of {@link #vectorLength()}. */
  public void load(double[] vector) {
    System.arraycopy(space.probabilities(), 0, vector, 0, size());
    Vectors.clearPadding(vector, size());
  }

  /** The largest rate over the boundary of any state. */
  public double maxOutflux() {
    return whole.diagonal().maxOutflux;
  }

  /** Gives up most of its memory; it is of no use afterwards. */
  public void release() {
    vectors.release();
    whole.release();
    factorisations.release();
    hasRows = false;
  }

  @Override
  public int size() {
    return space.size();
  }

  @Override
  public long transitions() {
    return whole.diagonal().transitions;
  }

  @Override
  public double maxExitRate() {
    return whole.diagonal().maxExit;
  }

  @Override
  public double[] workspace(int number) {
    return vectors.workspace(number);
  }

  @Override
  public void multiply(double shift, double scale, double[] x, double[] y) {
    whole.multiply(shift, scale, x, 0, y);
  }

  @Override
  public void multiplyAdd(double shift, double scale, double[] x, double keep, double[] y) {
    whole.multiply(shift, scale, x, keep, y);
  }

  @Override
  public void recur(
      double shift,
      double scale,
      double keep,
      double[] even,
      double[] odd,
      int from,
      int to,
      double[] weight,
      double[] sum,
      double[] outflux) {
    whole.recur(shift, scale, keep, even, odd, from, to, weight, sum, outflux);
  }

  @Override
  public Resolvent resolvent() {
    if (!hasRows) {
      factorisations.build(
          layout.assembly == Assembly.FORWARD && !space.hasRedirects() ? null : whole.edges());
      hasRows = true;
    }
    layout.poll(transitions());
    return factorisations.latest();
  }

  @Override
  public double outflux(double[] x) {
    return whole.outflux(x);
  }

  @Override
  public double dot(double[] x, double[] y) {
    layout.poll(size());
    return vectors.dot(x, y);
  }

  @Override
  public double norm1(double[] x) {
    return vectors.norm1(x);
  }

  @Override
  public void scale(double a, double[] x, double[] y) {
    vectors.scale(a, x, y);
  }

  @Override
  public void addScaled(double a, double[] x, double[] y) {
    vectors.addScaled(a, x, y);
  }

  @Override
  public double combine(double a, double[] u, double b, double[] v, double c, double[] y) {
    return vectors.combine(a, u, b, v, c, y);
  }
}
