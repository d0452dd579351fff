package org.fluxfsp.core.internal.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluxfsp.core.internal.kernel.Kernel;
import org.fluxfsp.core.internal.kernel.Kernels;
import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.space.Directions;
import org.fluxfsp.core.internal.space.StateSpace;
import org.fluxfsp.strategy.Assembly;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of the generators of the rates' terms, on the assembled set: the generator itself,
 * or a part of it. Its diagonal and its entries (a list, or blocks for vectors) are built when
 * first used, and kept until the space changes. New weights rescale the blocks.
 */
public final class WeightedGenerator {
  /** About what blocks take for each transition, in bytes. */
  private static final int BLOCK_BYTES = 3;

  final Layout layout;

  private final StateSpace space;
  private final Diagonal diagonal;
  private final Product product = new Product();
  private final List<Product> wave = new ArrayList<>();
  private final List<BlockRows> blocks = new ArrayList<>();
  private final List<RateTable> tables = new ArrayList<>();
  private EdgeList edges = new EdgeList();

  private double[] weights = {};

  /** The terms that the blocks hold. */
  private int[] blockTerms = {};

  /** The farthest chunk that a chunk reads. */
  private int bandwidth;

  private long assembly = -1;
  private boolean hasDiagonal;
  private boolean hasEdges;
  private boolean hasBlocks;
  private boolean blocksAreWeighed;

  WeightedGenerator(Layout layout) {
    this.layout = layout;
    space = layout.space;
    diagonal = new Diagonal(space, layout.boundary);
  }

  /** Sets the weight of each term. */
  public void setWeights(double[] byTerm) {
    if (!Arrays.equals(byTerm, weights)) {
      weights = byTerm.clone();
      hasDiagonal = false;
      hasEdges = false;
      blocksAreWeighed = false;
      for (int term : movingTerms()) {
        hasBlocks &= Arrays.binarySearch(blockTerms, term) >= 0;
      }
    }
  }

  private int[] movingTerms() {
    int[] terms = new int[weights.length];
    int count = 0;
    for (int term = 0; term < weights.length; term++) {
      int direction = space.directions().ofReaction()[space.rateStore().reactionOf(term)];
      if (weights[term] != 0 && direction != Directions.STILL) {
        terms[count++] = term;
      }
    }
    return Arrays.copyOf(terms, count);
  }

  Diagonal diagonal() {
    if (assembly != layout.assemblies) {
      assembly = layout.assemblies;
      hasDiagonal = false;
      hasEdges = false;
      hasBlocks = false;
    }
    if (!hasDiagonal) {
      if (diagonal.exit.length != layout.vectors.length()) {
        diagonal.exit = new double[0];
        diagonal.outflux = diagonal.exit;
        layout.limits.reserve(2L * Double.BYTES * layout.vectors.length());
      }
      diagonal.update(layout.pool, layout.vectors.length(), weights);
      hasDiagonal = true;
    }
    return diagonal;
  }

  /** The negated diagonal, as a vector that must not be changed. */
  public double[] exitRates() {
    return diagonal().exit;
  }

  /** The largest magnitude on the diagonal. */
  public double maxExitRate() {
    return diagonal().maxExit;
  }

  /** The largest magnitude of a state's rate over the boundary. */
  public double maxOutflux() {
    return diagonal().maxOutflux;
  }

  /** The rate at which x crosses the boundary. */
  public double outflux(double[] x) {
    return maxOutflux() == 0 ? 0 : layout.vectors.dot(diagonal.outflux, x);
  }

  /** y = shift x + scale A x + keep y, for distinct vectors. */
  public void multiply(double shift, double scale, double[] x, double keep, double[] y) {
    if (layout.inLines) {
      layout.pool.run(layout.vectors.blockedSize(), productJob(shift, scale, x, keep, y));
    } else {
      prepare(x, y);
      multiplyDiagonal(shift, scale, x, keep, keep == 0 ? x : y, y);
      edges().addProduct(scale, x, y);
    }
  }

  /**
   * One term of a series in one pass: {@link #multiply}, then sum += a x + b y. Returns y's
   * outflux.
   */
  public double recur(
      double shift,
      double scale,
      double[] x,
      double keep,
      double[] y,
      double a,
      double b,
      double[] sum) {
    if (!layout.inLines) {
      multiply(shift, scale, x, keep, y);
      if (a != 0 || b != 0) {
        layout.vectors.combine(a, x, b, y, 1, sum);
      }
      return outflux(y);
    }
    layout.pool.run(
        layout.vectors.blockedSize(), recurrenceJob(shift, scale, x, keep, y, a, b, sum));
    return layout.vectors.total(layout.vectors.laneSums());
  }

  /** {@link #multiply} by blocks, for the caller to run before it asks for another job. */
  WorkerPool.Job productJob(double shift, double scale, double[] x, double keep, double[] y) {
    prepare(x, y);
    product.set(shift, scale, x, keep, y);
    return product;
  }

  /** Likewise one term of a series. It leaves y's outflux in the vectors' lane sums. */
  WorkerPool.Job recurrenceJob(
      double shift,
      double scale,
      double[] x,
      double keep,
      double[] y,
      double a,
      double b,
      double[] sum) {
    layout.vectors.check(sum);
    productJob(shift, scale, x, keep, y);
    product.accumulate(a, b, sum, layout.vectors.laneSums());
    return product;
  }

  /** As {@link org.fluxfsp.strategy.Generator#recur}. */
  void recur(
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
    prepare(even, odd);
    layout.vectors.check(sum);
    int chunks = WorkerPool.chunks(space.size());
    int most = layout.inLines ? Wavefront.depth(chunks, bandwidth) : 1;
    for (int first = from; first < to; first += most) {
      int depth = Math.min(most, to - first);
      for (int k = first; k < first + depth; k++) {
        double[] x = k % 2 == 0 ? even : odd;
        double[] y = k % 2 == 0 ? odd : even;
        // Every other product adds two terms to the sum, which halves the passes over it.
        double a = (k - from) % 2 == 0 ? weight[k] : 0;
        double b = (k - from) % 2 == 0 && k + 1 < to ? weight[k + 1] : 0;
        if (depth == 1) {
          outflux[k + 1] = recur(shift, scale, x, keep, y, a, b, sum);
        } else {
          Product term = waveTerm(k - first);
          term.set(shift, scale, x, keep, y);
          term.accumulate(a, b, sum, term.ownSums);
        }
      }
      if (depth > 1) {
        layout.poll(depth * diagonal.transitions);
        Wavefront.run(layout.pool, chunks, bandwidth, depth, this::runTerm);
        for (int term = 0; term < depth; term++) {
          outflux[first + term + 1] = layout.vectors.total(wave.get(term).ownSums);
        }
      }
    }
  }

  private Product waveTerm(int number) {
    if (number == wave.size()) {
      wave.add(new Product());
    }
    Product term = wave.get(number);
    if (term.ownSums.length != layout.vectors.laneSums().length) {
      term.ownSums = new double[layout.vectors.laneSums().length];
    }
    return term;
  }

  private void runTerm(int term, int chunk) {
    int from = chunk * WorkerPool.CHUNK;
    wave.get(term)
        .run(chunk, from, Math.min(layout.vectors.blockedSize(), from + WorkerPool.CHUNK));
  }

  private void prepare(double[] x, double[] y) {
    layout.vectors.check(x);
    layout.vectors.check(y);
    layout.poll(diagonal().transitions + space.size());
    if (layout.inLines && !hasBlocks) {
      buildBlocks();
    }
    if (layout.inLines && !blocksAreWeighed) {
      boolean unit = true;
      for (int term : blockTerms) {
        unit &= weights[term] == 1;
      }
      for (RateTable table : tables) {
        table.weigh(unit ? null : weights);
      }
      blocksAreWeighed = true;
    }
  }

  private void multiplyDiagonal(
      double shift, double scale, double[] x, double keep, double[] z, double[] y) {
    double[] exit = diagonal.exit;
    for (int i = 0, n = space.size(); i < n; i++) {
      y[i] = (shift - scale * exit[i]) * x[i] + keep * z[i];
    }
  }

  private void buildBlocks() {
    edges = edges.size > 0 ? new EdgeList() : edges;
    hasEdges = false;
    int chunks = WorkerPool.chunks(space.size());
    layout.limits.reserve(
        BLOCK_BYTES * diagonal.transitions / chunks * Math.max(0, chunks - blocks.size()));
    while (blocks.size() < chunks) {
      if (blocks.size() % RateTable.CHUNKS == 0) {
        tables.add(new RateTable());
      }
      blocks.add(new BlockRows(tables.get(tables.size() - 1)));
    }
    blockTerms = movingTerms();
    for (RateTable table : tables) {
      table.clear();
    }
    layout.pool.run(space.size(), this::buildChunk);
    bandwidth = 0;
    for (int chunk = 0; chunk < chunks; chunk++) {
      bandwidth = Math.max(bandwidth, WorkerPool.chunks(blocks.get(chunk).bandwidth()));
    }
    hasBlocks = true;
    blocksAreWeighed = false;
  }

  private void buildChunk(int chunk, int from, int to) {
    synchronized (tables.get(chunk / RateTable.CHUNKS)) {
      blocks.get(chunk).build(space, blockTerms, from, to);
    }
  }

  EdgeList edges() {
    int needed = Math.toIntExact(diagonal().transitions + 1);
    if (!hasEdges) {
      layout.limits.reserve(needed > edges.rates.length ? 24L * needed : 0);
      edges.size = 0;
      edges.reserve(needed);
      if (layout.assembly == Assembly.FORWARD) {
        Transitions.forward(space, weights, edges);
      } else {
        Transitions.backward(space, weights, edges);
      }
      hasEdges = true;
    }
    return edges;
  }

  /** Gives up the memory of its entries. */
  void release() {
    blocks.clear();
    wave.clear();
    tables.clear();
    edges = new EdgeList();
    hasBlocks = false;
    hasEdges = false;
  }

  /** The product in blocks, as a job that is reused so that no call allocates. */
  private final class Product implements WorkerPool.Job {
    private double shift;
    private double scale;
    private double[] x = {};
    private double keep;
    private double[] y = {};
    private double a;
    private double b;
    private double @Nullable [] sum;
    private double[] sums = {};
    private double[] ownSums = {};

    void set(double newShift, double newScale, double[] from, double newKeep, double[] to) {
      shift = newShift;
      scale = newScale;
      x = from;
      keep = newKeep;
      y = to;
      sum = null;
    }

    /** Makes it go on to sum += a x + b y, and to the lane sums of y's outflux. */
    void accumulate(double ofX, double ofY, double[] series, double[] laneSums) {
      a = ofX;
      b = ofY;
      sum = series;
      sums = laneSums;
    }

    @Override
    public void run(int chunk, int from, int to) {
      Kernel kernel = Kernels.current();
      blocks.get(chunk).multiply(kernel, from, to, diagonal.exit, shift, scale, x, keep, y);
      double[] series = sum;
      if (series == null) {
        return;
      }
      if (a == 0 && b == 0) {
        diagonal.outfluxOf(chunk, from, to, y, sums);
      } else if (diagonal.isSparse(chunk)) {
        kernel.mix(from, to, a, x, b, y, 1, series, series);
        diagonal.outfluxOf(chunk, from, to, y, sums);
      } else {
        kernel.combine(
            from, to, a, x, b, y, 1, series, diagonal.outflux, y, sums, Kernel.LANES * chunk);
      }
    }
  }
}
