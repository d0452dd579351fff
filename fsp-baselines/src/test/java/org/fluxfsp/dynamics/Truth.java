package org.fluxfsp.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fluxfsp.Distribution;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.Status;
import org.fluxfsp.io.Models;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.solver.Solver;

/** Exact answers, computed without the solver. */
final class Truth {
  static final Solver AUTO = Solver.of(Presets.auto());

  private Truth() {}

  static Problem problem(String antimony, double until) {
    return Problem.of(Models.parse(antimony)).until(until).tolerance(1e-8);
  }

  /** The distribution of a species X with these probabilities, from count 0 up. */
  static Distribution of(double... probabilities) {
    Distribution.Builder builder = Distribution.builder(List.of("X"));
    for (int x = 0; x < probabilities.length; x++) {
      builder.add(Math.max(0, probabilities[x]), x);
    }
    return builder.build();
  }

  static double[] poissonTerms(double mean) {
    double[] terms = new double[(int) (mean + 12 * Math.sqrt(mean) + 30)];
    terms[0] = Math.exp(-mean);
    for (int x = 1; x < terms.length; x++) {
      terms[x] = terms[x - 1] * mean / x;
    }
    return terms;
  }

  static Distribution poisson(double mean) {
    return of(poissonTerms(mean));
  }

  /** A birth-death chain's rate, given the count and the time. */
  interface Rate {
    double at(int x, double time);
  }

  /** Carries a birth-death chain on a closed box between two times, by classical Runge-Kutta. */
  static double[] chain(double[] start, Rate birth, Rate death, double from, double to, int steps) {
    double[] p = start.clone();
    double h = (to - from) / steps;
    for (int step = 0; step < steps; step++) {
      double t = from + step * h;
      double[] k1 = slope(p, p, 0, birth, death, t);
      double[] k2 = slope(p, k1, h / 2, birth, death, t + h / 2);
      double[] k3 = slope(p, k2, h / 2, birth, death, t + h / 2);
      double[] k4 = slope(p, k3, h, birth, death, t + h);
      for (int x = 0; x < p.length; x++) {
        p[x] += h / 6 * (k1[x] + 2 * k2[x] + 2 * k3[x] + k4[x]);
      }
    }
    return p;
  }

  private static double[] slope(
      double[] p, double[] k, double h, Rate birth, Rate death, double t) {
    double[] slope = new double[p.length];
    for (int x = 0; x + 1 < p.length; x++) {
      double net =
          birth.at(x, t) * (p[x] + h * k[x]) - death.at(x + 1, t) * (p[x + 1] + h * k[x + 1]);
      slope[x] -= net;
      slope[x + 1] += net;
    }
    return slope;
  }

  static double[] point(int x, int box) {
    double[] p = new double[box];
    p[x] = 1;
    return p;
  }

  /** Asserts that the true error is within the bound, and the bound within the tolerance. */
  static Solution assertSolves(Solver solver, Problem problem, Distribution exact) {
    Solution solution = assertBounded(solver, problem, exact);
    assertThat(solution.errorBound()).isLessThanOrEqualTo(problem.tolerance());
    return solution;
  }

  static Solution assertBounded(Solver solver, Problem problem, Distribution exact) {
    Solution solution = solver.solve(problem);
    assertThat(solution.status()).isEqualTo(Status.COMPLETE);
    assertThat(solution.last().joint("X").distanceTo(exact))
        .isLessThanOrEqualTo(solution.errorBound() + 1e-12);
    return solution;
  }
}
