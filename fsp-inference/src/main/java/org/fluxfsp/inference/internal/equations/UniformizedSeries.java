package org.fluxfsp.inference.internal.equations;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fluxfsp.core.internal.shared.RunLimits;
import org.fluxfsp.inference.internal.numerics.ParallelTasks;
import org.jspecify.annotations.Nullable;

/**
 * One step by uniformization. With L the largest exit rate, exp(L t) p(t) obeys an equation whose
 * matrix L + A(t) has no negative entry, and its Taylor terms over a step h follow
 *
 * <pre>v[k+1] = h / (k+1) (L v[k] + sum over parts j of A_j sum over m of f_jm v[k-m])</pre>
 *
 * where f_jm are the coefficients of part j's polynomial. Taken in dual numbers, the same
 * recurrence solves the sensitivity equations.
 */
final class UniformizedSeries {
  /** The greatest L h: exp(-L h) must be a double, and the terms beyond L h add only a third. */
  private static final double MOST_JUMPS = 600;

  /** Below this many entries times terms, starting a thread takes longer than the work. */
  private static final double SHARED_WORK = 5e5;

  /** Terms between two looks at the limits, and at the probabilities within the step. */
  private static final int CHECK_INTERVAL = 16;

  /** Under varying rates no ratio bounds the rest, so this many terms in a row must be small. */
  private static final int SMALL_IN_A_ROW = 3;

  /** The terms that one loop of a convolution or a sum takes. */
  private static final int PASS = 4;

  private static final double ROUNDING = 4e-16;

  private final StepGenerator step;
  private final RunLimits limits;
  private final double jumps;
  private final double tolerance;
  private final double relative;
  private final LineLayout layout;
  private final DualVector start;
  private final DualVector result;
  private final double[] peaks;
  private final double[] remainders;

  private UniformizedSeries(
      StepGenerator step, DualVector start, double tolerance, double relative, RunLimits limits) {
    this.step = step;
    this.limits = limits;
    this.tolerance = tolerance;
    this.relative = relative;
    jumps = step.maxExit * step.length;
    result = new DualVector(step.matrix.size(), start.width());
    peaks = new double[step.matrix.states];
    remainders = new double[start.width()];
    this.start = start;
    layout = step.matrix.layout();
  }

  /** The greatest L h at which a probability of the size of the loss does not underflow. */
  static double mostJumps(double loss) {
    return Math.min(MOST_JUMPS, Math.max(10, Math.log(loss) + 660));
  }

  /** About the number of terms for this L h. */
  static double terms(double jumps) {
    return jumps + 7 * Math.sqrt(jumps) + 10;
  }

  /**
   * The step; null if its terms cancel, as they may where large rates change much within it.
   *
   * @param tolerance the l1 size of the terms that may be left out
   * @param relative the share of each probability that rounding may take
   */
  static @Nullable StepResult advance(
      StepGenerator step,
      DualVector start,
      double tolerance,
      double relative,
      int threads,
      RunLimits limits) {
    UniformizedSeries series = new UniformizedSeries(step, start, tolerance, relative, limits);
    boolean shared = terms(series.jumps) * step.matrix.entries() > SHARED_WORK;
    int groups = shared ? Math.max(1, Math.min(threads, start.width() - 1)) : 1;
    limits.reserve(8L * step.matrix.size() * (step.degree() + 6) * (start.width() + groups));
    ParallelTasks.run(groups, groups, group -> series.new Columns(group, groups).sum());
    return Arrays.stream(series.remainders).allMatch(Double::isFinite)
        ? new StepResult(series.result, series.peaks, series.remainders[0], 0)
        : null;
  }

  /**
   * One thread's share of the derivatives, with its own copy of the values, which they all need.
   * Each column ends by itself, so that the number of threads changes no result.
   */
  private final class Columns {
    private final boolean ownsValues;
    private final int[] columns;
    private final int degree = step.degree();
    private final int size = layout.length;
    private final int ring = Math.max(PASS, degree + 2);

    /** By place among the columns, a ring of the latest terms. */
    private final double[][][] terms;

    /** Likewise, how many terms in a row have been small. */
    private final int[] small;

    /** Likewise, the sum of the terms so far, but for the latest few, and how many those are. */
    private final double[][] sums;

    private final int[] unsummed;
    private final double[] highest = new double[size];

    private final double[] magnitudes = new double[size];
    private final double[] mixedValues = new double[step.matrix.parts > 1 ? size : 0];
    private final double[] mixed = mixedValues.clone();
    private final double[] factors = new double[PASS];
    private final double[][] operands = new double[PASS][];

    Columns(int group, int groups) {
      ownsValues = group == 0;
      columns =
          IntStream.range(0, start.width()).filter(c -> c == 0 || c % groups == group).toArray();
      terms = new double[columns.length][ring][size];
      small = new int[columns.length];
      unsummed = new int[columns.length];
      sums = new double[columns.length][size];
    }

    private double[] term(int place, int k) {
      return terms[place][k % ring];
    }

    private boolean hasEnded(int place) {
      return small[place] >= (degree == 0 ? 1 : SMALL_IN_A_ROW);
    }

    void sum() {
      double weight = Math.exp(-jumps);
      for (int place = 0; place < columns.length; place++) {
        for (int state = 0; state < step.matrix.states; state++) {
          terms[place][0][layout.places[state]] = weight * start.columns[columns[place]][state];
        }
      }
      for (int k = 0; take(k); k++) {
        if (k % CHECK_INTERVAL == 0) {
          limits.check();
          notePeaks(k <= jumps, term(0, k), 1 / weight);
        }
        recur(k);
        weight *= jumps / (k + 1);
      }
      notePeaks(true, sums[0], 1);
      for (int place = ownsValues ? 0 : 1; place < columns.length; place++) {
        double[] sum = sums[place];
        Arrays.setAll(result.columns[columns[place]], row -> sum[layout.places[row]]);
      }
      if (ownsValues) {
        Arrays.setAll(peaks, state -> highest[layout.places[state]]);
      }
      if (ownsValues && degree > 0 && cancels(sums[0], magnitudes)) {
        remainders[0] = Double.NaN;
      }
    }

    /** Adds the k-th terms to the sums, and returns whether more are needed. */
    private boolean take(int k) {
      boolean more = false;
      for (int place = 0; place < columns.length; place++) {
        boolean owned = place > 0 || ownsValues;
        unsummed[place] += owned && !hasEnded(place) ? 1 : 0;
        if (k > jumps && k > degree && !hasEnded(place) && (place == 0 || hasEnded(0))) {
          // The Poisson weights after this one fall faster than a geometric series.
          double rest = norm(term(place, k)) * (jumps + 1) / (k + 1 - jumps);
          double allowed = place == 0 ? tolerance : tolerance / DualVector.DERIVATIVE_WEIGHT;
          small[place] = rest <= allowed || !Double.isFinite(rest) ? small[place] + 1 : 0;
          if (owned) {
            remainders[columns[place]] = rest;
          }
        }
        if (unsummed[place] >= (hasEnded(place) ? 1 : PASS)) {
          addLatest(place, k);
        }
        more |= !hasEnded(place);
      }
      if (ownsValues && degree > 0) {
        addMagnitudes(term(0, k), magnitudes);
      }
      return more;
    }

    private void addLatest(int place, int k) {
      for (int i = 0; i < PASS; i++) {
        factors[i] = i < unsummed[place] ? 1 : 0;
        operands[i] = term(place, i < unsummed[place] ? k - i : k);
      }
      addMultiples(0, size, factors, operands, sums[place]);
      unsummed[place] = 0;
    }

    /** Finds the terms after the k-th. */
    private void recur(int k) {
      double scale = step.length / (k + 1);
      for (int place = 0; place < columns.length; place++) {
        layout.constant.multiply(scale * step.maxExit, scale, term(place, k), term(place, k + 1));
        if (place > 0) {
          layout.addProduct(0, columns[place], scale, term(0, k), term(place, k + 1));
        }
      }
      for (int part = 1; part < step.matrix.parts; part++) {
        for (int place = 0; place < columns.length; place++) {
          double[] input = place == 0 ? mixedValues : mixed;
          convolve(part, 0, place, k, input);
          if (place > 0) {
            convolve(part, columns[place], 0, k, input);
            layout.addProduct(part, columns[place], scale, mixedValues, term(place, k + 1));
          }
          layout.addProduct(part, 0, scale, input, term(place, k + 1));
        }
      }
    }

    /**
     * The sum over m of f[m] v[k-m], a few terms in a pass; terms before the first are 0. It
     * replaces y for the polynomial's values, and is added to y for its derivatives.
     */
    private void convolve(int part, int column, int place, int k, double[] y) {
      double[][] f = step.polynomials[part];
      int from = layout.firstSource[part];
      int to = Math.max(from, layout.lastSource[part] + 1);
      for (int m = 0; m < f.length && m <= k; m += PASS) {
        boolean any = false;
        for (int i = 0; i < PASS; i++) {
          factors[i] = m + i < f.length && m + i <= k ? f[m + i][column] : 0;
          operands[i] = term(place, factors[i] == 0 ? k - m : k - m - i);
          any |= factors[i] != 0;
        }
        if (column == 0 && m == 0) {
          assignMultiples(from, to, factors, operands, y);
        } else if (any) {
          addMultiples(from, to, factors, operands, y);
        }
      }
    }

    private void notePeaks(boolean wanted, double[] term, double factor) {
      for (int state = 0; wanted && ownsValues && state < size; state++) {
        double p = factor * term[state];
        highest[state] = p > highest[state] ? p : highest[state];
      }
    }
  }

  // Each loop below has one index for all its arrays, which lets the JIT use vector instructions.

  private static void assignMultiples(int from, int to, double[] f, double[][] x, double[] y) {
    double a = f[0];
    double b = f[1];
    double c = f[2];
    double d = f[3];
    double[] s = x[0];
    double[] t = x[1];
    double[] u = x[2];
    double[] v = x[3];
    for (int i = from; i < to; i++) {
      y[i] = (a * s[i] + b * t[i]) + (c * u[i] + d * v[i]);
    }
  }

  private static void addMultiples(int from, int to, double[] f, double[][] x, double[] y) {
    double a = f[0];
    double b = f[1];
    double c = f[2];
    double d = f[3];
    double[] s = x[0];
    double[] t = x[1];
    double[] u = x[2];
    double[] v = x[3];
    for (int i = from; i < to; i++) {
      y[i] += (a * s[i] + b * t[i]) + (c * u[i] + d * v[i]);
    }
  }

  private static void addMagnitudes(double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += Math.abs(x[i]);
    }
  }

  private static double norm(double[] term) {
    // Two sums, so that no addition waits for the one before. The length is even.
    double even = 0;
    double odd = 0;
    for (int i = 0; i < term.length; i += 2) {
      even += Math.abs(term[i]);
      odd += Math.abs(term[i + 1]);
    }
    return even + odd;
  }

  private boolean cancels(double[] sum, double[] magnitudes) {
    double excess = 0;
    double allowed = Math.max(relative, 100 * ROUNDING);
    for (int i = 0; i < sum.length; i++) {
      excess += Math.max(0, ROUNDING * magnitudes[i] - allowed * Math.abs(sum[i]));
    }
    return !(excess <= tolerance);
  }
}
