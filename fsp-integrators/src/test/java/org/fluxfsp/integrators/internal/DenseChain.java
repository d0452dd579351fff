package org.fluxfsp.integrators.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxfsp.strategy.Generator;
import org.fluxfsp.strategy.Resolvent;

/** A small absorbing chain held densely, with its exact exponential. State n is the sink. */
final class DenseChain implements Generator, Resolvent {
  private final int n;
  private final double[][] rate;
  private final double[] exit;
  private final Map<Integer, double[]> workspaces = new HashMap<>();
  private double gamma = Double.NaN;
  private double[][] factors;
  private int solves;
  int factorisations;
  int products;

  /** Whether solves leave a residual as large as they may, as iterative ones do. */
  boolean inexact;

  DenseChain(int n) {
    this.n = n;
    rate = new double[n + 1][n + 1];
    exit = new double[n + 1];
  }

  /** Adds a transition; one to a state out of range leaves the set. */
  void add(int from, int to, double value) {
    if (from != to) {
      rate[from][to < 0 || to >= n ? n : to] += value;
      exit[from] += value;
    }
  }

  /** exp(A t) p and the outflow, by squaring a stochastic matrix, which never cancels. */
  double[] exact(double[] p, double t) {
    int squarings = Math.max(0, Math.getExponent(maxExitRate() * t) + 2);
    double h = Math.scalb(t, -squarings);
    double[][] step = new double[n + 1][];
    double[][] term = new double[n + 1][n + 1];
    double[][] sum = new double[n + 1][n + 1];
    for (int i = 0; i <= n; i++) {
      step[i] = Arrays.stream(rate[i]).map(value -> value * h).toArray();
      step[i][i] = (maxExitRate() - exit[i]) * h;
      term[i][i] = 1;
    }
    for (int k = 1; k < 18; k++) {
      for (int i = 0; i <= n; i++) {
        for (int j = 0; j <= n; j++) {
          sum[i][j] += term[i][j];
          term[i][j] /= k;
        }
      }
      term = product(step, term);
    }
    for (int k = 0; k < squarings; k++) {
      sum = product(normalised(sum), sum);
    }
    return product(new double[][] {Arrays.copyOf(p, n + 1)}, normalised(sum))[0];
  }

  /** The l1 distance of a vector and its outflow from a result of {@link #exact}. */
  static double miss(double[] p, double outflow, double[] exact) {
    double sum = Math.abs(outflow - exact[p.length]);
    for (int i = 0; i < p.length; i++) {
      sum += Math.abs(p[i] - exact[i]);
    }
    return sum;
  }

  private static double[][] normalised(double[][] matrix) {
    for (double[] row : matrix) {
      double total = Arrays.stream(row).sum();
      Arrays.setAll(row, j -> row[j] < 1e-100 ? 0 : row[j] / total);
    }
    return matrix;
  }

  private double[][] product(double[][] a, double[][] b) {
    double[][] c = new double[a.length][n + 1];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k <= n; k++) {
        if (a[i][k] != 0) {
          addScaled(a[i][k], b[k], c[i]);
        }
      }
    }
    return c;
  }

  @Override
  public double solve(double newGamma, double[] b, double[] x, double tolerance) {
    if (newGamma != gamma) {
      factorise(newGamma);
    }
    scale(1 / gamma, b, x);
    x[solves++ % n] += inexact ? tolerance / gamma : 0;
    for (int k = 0; k < n; k++) {
      for (int i = k + 1; i < n; i++) {
        x[i] += factors[k][i] * x[k];
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      x[k] /= factors[k][k];
      for (int i = 0; i < k; i++) {
        x[i] += factors[k][i] * x[k];
      }
    }
    return inexact ? tolerance : 0;
  }

  private void factorise(double newGamma) {
    gamma = newGamma;
    factorisations++;
    factors = new double[n][];
    for (int j = 0; j < n; j++) {
      double[] column = rate[j].clone();
      column[n] += 1 / gamma;
      for (int k = 0; k < j; k++) {
        for (int i = k + 1; i <= n && column[k] != 0; i++) {
          column[i] += column[k] * factors[k][i];
        }
      }
      column[j] = Arrays.stream(column, j + 1, n + 1).sum();
      for (int i = j + 1; i <= n; i++) {
        column[i] /= column[j];
      }
      factors[j] = column;
    }
  }

  @Override
  public double gamma() {
    return gamma;
  }

  @Override
  public double factorCost(double newGamma) {
    return newGamma == gamma ? 0 : n;
  }

  @Override
  public double solveCost(double newGamma) {
    return 1;
  }

  @Override
  public int size() {
    return n;
  }

  @Override
  public long transitions() {
    return (long) n * n;
  }

  @Override
  public double maxExitRate() {
    return Arrays.stream(exit).max().orElseThrow();
  }

  @Override
  public double[] workspace(int number) {
    return workspaces.computeIfAbsent(number, key -> new double[n]);
  }

  @Override
  public void multiply(double shift, double scale, double[] x, double[] y) {
    Arrays.fill(y, 0, n, 0);
    multiplyAdd(shift, scale, x, 0, y);
  }

  @Override
  public void multiplyAdd(double shift, double scale, double[] x, double keep, double[] y) {
    products++;
    for (int i = 0; i < n; i++) {
      y[i] = keep * y[i] + (shift - scale * exit[i]) * x[i];
    }
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        y[i] += scale * rate[j][i] * x[j];
      }
    }
  }

  @Override
  public double outflux(double[] x) {
    return IntStream.range(0, n).mapToDouble(i -> rate[i][n] * x[i]).sum();
  }

  @Override
  public double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Override
  public double norm1(double[] x) {
    return Arrays.stream(x).map(Math::abs).sum();
  }

  @Override
  public void scale(double a, double[] x, double[] y) {
    Arrays.setAll(y, i -> a * x[i]);
  }

  @Override
  public void addScaled(double a, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += a * x[i];
    }
  }

  @Override
  public double combine(double a, double[] u, double b, double[] v, double c, double[] y) {
    Arrays.setAll(y, i -> a * u[i] + b * v[i] + c * y[i]);
    return dot(y, y);
  }

  @Override
  public Resolvent resolvent() {
    return this;
  }
}
