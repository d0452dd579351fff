package org.fluxfsp.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SparseResolventTest {
  /** A random walk on a box with random rates over some decades, and some repeated entries. */
  static SparseRows lattice(long seed, double decades, int... sides) {
    Random random = new Random(seed);
    int size = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
    int[] start = new int[size + 1];
    int[] columns = new int[4 * sides.length * size];
    double[] rates = new double[columns.length];
    double[] exit = new double[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      int stride = 1;
      for (int side : sides) {
        for (int sign = -1; sign <= 1; sign += 2) {
          int next = i / stride % side + sign;
          for (int copy = random.nextInt(5) / 4; next >= 0 && next < side && copy >= 0; copy--) {
            columns[count] = i + sign * stride;
            rates[count] = Math.pow(10, decades * random.nextDouble());
            exit[columns[count]] += rates[count++];
          }
        }
        stride *= side;
      }
      start[i + 1] = count;
    }
    double[] lost = new double[size];
    lost[size - 1] = 0.5;
    exit[size - 1] += 0.5;
    return new SparseRows(size, start, columns, rates, exit, lost);
  }

  private static double residual(SparseRows rows, double gamma, double[] b, double[] x) {
    double norm = 0;
    for (int i = 0; i < rows.size(); i++) {
      double sum = b[i] - x[i] - gamma * rows.exit()[i] * x[i];
      for (int e = rows.rowStart()[i]; e < rows.rowStart()[i + 1]; e++) {
        sum += gamma * rows.rates()[e] * x[rows.columns()[e]];
      }
      norm += Math.abs(sum);
    }
    return norm;
  }

  @Test
  void solvesOnSetsOfEveryShapeWithOneInstance() {
    SparseResolvent resolvent = new SparseResolvent(() -> {}, () -> Long.MAX_VALUE);
    int[][] shapes = {
      {1}, {2}, {300}, {3, 200}, {7, 90}, {70, 80}, {4, 50}, {12, 13, 14}, {5, 5, 5, 5}
    };
    for (int[] shape : shapes) {
      SparseRows rows = lattice(shape[0], 2, shape);
      resolvent.reset(rows);
      assertThat(resolvent.gamma()).isNaN();
      for (double gamma : new double[] {1e-3, 30}) {
        double[] b =
            new Random(1).doubles(rows.size(), -1.0 / rows.size(), 2.0 / rows.size()).toArray();
        double[] x = new double[rows.size()];
        assertThat(resolvent.factorCost(gamma)).isPositive();
        assertThat(resolvent.solve(gamma, b, x, 1e-10)).isLessThan(1e-10);
        assertThat(residual(rows, gamma, b, x)).isLessThan(1e-10);
        assertThat(resolvent.factorCost(gamma)).isZero();
      }
    }
  }

  @Test
  void followsASetThatNarrowsAndWidensAlongItsLinks() {
    SparseResolvent resolvent = new SparseResolvent(() -> {}, () -> Long.MAX_VALUE);
    int[][] shapes = {{3, 90}, {3, 91}, {2, 40}, {3, 400}, {30, 30}, {1, 50}, {1, 1}, {2, 9}};
    for (int[] shape : shapes) {
      SparseRows rows = lattice(shape[1], 2, shape);
      int across = shape[0];
      int[] links = new int[4 * rows.size()];
      for (int i = 0; i < rows.size(); i++) {
        links[4 * i] = i % across + 1 < across ? i + 1 : -1;
        links[4 * i + 1] = i % across > 0 ? i - 1 : -1;
        links[4 * i + 2] = i + across < rows.size() ? i + across : -1;
        links[4 * i + 3] = i >= across ? i - across : -1;
      }
      resolvent.reset(rows, links, 4);
      double[] b = new Random(1).doubles(rows.size(), 0, 1.0 / rows.size()).toArray();
      double[] x = new double[rows.size()];
      resolvent.solve(3, b, x, 1e-11);
      assertThat(residual(rows, 3, b, x)).as(Arrays.toString(shape)).isLessThan(1e-10);
    }
  }

  @Test
  void conservesMassAtAnyStiffness() {
    for (int[] shape : new int[][] {{500}, {6, 60}, {60, 60}}) {
      SparseRows rows = lattice(3, 14, shape);
      SparseResolvent resolvent = new SparseResolvent(() -> {}, () -> Long.MAX_VALUE);
      resolvent.reset(rows);
      double[] b = new double[rows.size()];
      double[] x = new double[rows.size()];
      b[0] = 1;
      resolvent.occupation(1e6, b, x, 0);
      double stopped = Arrays.stream(x).sum() / 1e6;
      assertThat(stopped + 0.5 * x[rows.size() - 1]).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void iteratesWhenTheFactorsDoNotFitAndReportsItsResidual() {
    SparseRows rows = lattice(5, 1, 25, 25, 25);
    SparseResolvent resolvent = new SparseResolvent(() -> {}, () -> 0);
    resolvent.reset(rows);
    double[] b = new double[rows.size()];
    double[] x = new double[rows.size()];
    b[77] = 1;
    double error = resolvent.solve(10, b, x, 1e-9);
    assertThat(error).isPositive().isLessThan(1e-9);
    assertThat(residual(rows, 10, b, x)).isCloseTo(error, within(1e-12));
    assertThat(resolvent.solve(10, b, x, 0)).as("an unreachable tolerance ends").isLessThan(1e-11);
  }

  /** Makes the transitions along the first side much faster than the others. */
  private static SparseRows withFastLines(SparseRows rows, double factor) {
    for (int i = 0; i < rows.size(); i++) {
      for (int e = rows.rowStart()[i]; e < rows.rowStart()[i + 1]; e++) {
        if (Math.abs(rows.columns()[e] - i) == 1) {
          rows.exit()[rows.columns()[e]] += (factor - 1) * rows.rates()[e];
          rows.rates()[e] *= factor;
        }
      }
    }
    return rows;
  }

  @Test
  void iterationIsNotSlowedByFastReactions() {
    for (int[] shape : new int[][] {{25, 25, 25}, {11, 11, 11, 11}}) {
      for (double factor : new double[] {1e4, 1e12}) {
        SparseRows rows = withFastLines(lattice(5, 1, shape), factor);
        AtomicInteger checkpoints = new AtomicInteger();
        SparseResolvent resolvent = new SparseResolvent(checkpoints::incrementAndGet, () -> 0);
        resolvent.reset(rows);
        double[] b = new double[rows.size()];
        double[] x = new double[rows.size()];
        b[77] = 1;
        assertThat(resolvent.solve(0.1, b, x, 1e-12)).isPositive().isLessThan(1e-12);
        assertThat(checkpoints).hasValueLessThan(30);
        assertThat(Arrays.stream(x).sum() + 0.05 * x[rows.size() - 1]).isCloseTo(1, within(2e-12));
        assertThat(residual(rows, 0.1, b, x)).isLessThan(1e-14 * factor);
      }
    }
  }

  @Test
  void aStopInTheFactorisationLeavesNothingHalfDone() {
    SparseRows rows = lattice(7, 3, 60, 60);
    AtomicInteger calls = new AtomicInteger();
    SparseResolvent resolvent =
        new SparseResolvent(
            () -> {
              if (calls.incrementAndGet() == 6) {
                throw new IllegalStateException("stop");
              }
            },
            () -> Long.MAX_VALUE);
    resolvent.reset(rows);
    double[] b = new double[rows.size()];
    double[] x = new double[rows.size()];
    b[0] = 1;
    assertThatThrownBy(() -> resolvent.solve(5, b, x, 1e-9)).hasMessage("stop");
    resolvent.solve(5, b, x, 1e-9);
    assertThat(residual(rows, 5, b, x)).isLessThan(1e-9);
  }
}
