package org.fluxfsp.core.internal.analysis;

import java.util.Arrays;
import org.fluxfsp.core.internal.linear.SparseResolvent;
import org.fluxfsp.internal.Sums;

/** How the initial distribution divides among the classes. */
final class Absorption {
  /**
   * With one class to end in, a leak this rare among the jumps is taken to come back. Otherwise the
   * set would have to reach as deep as the rarest extinction.
   */
  private static final double RETURNING = 1e-20;

  /** By class; they sum to 1 unless no probability arrives. */
  final double[] weights;

  /** By node: the error that each unit of rate out of the stored set causes. */
  final double[] blame;

  /** The error that more states would remove, and the rest. */
  final double error;

  final double stubbornError;

  Absorption(
      Chain chain, Truncation graph, Classes classes, SparseResolvent resolvent, double tolerance) {
    weights = new double[classes.count()];
    double[] initial = Arrays.copyOf(chain.space.probabilities(), graph.size);
    initial[graph.restart] = 0;
    Occupation occupation =
        new Occupation(graph, node -> classes.of[node] < 0, resolvent, tolerance);
    blame = occupation.from(initial);
    double leak = 0;
    double jumps = 0;
    double time = 0;
    for (int node = 0; node < graph.size; node++) {
      if (classes.of[node] >= 0) {
        weights[classes.of[node]] += blame[node];
        blame[node] = 0;
      }
      leak += blame[node] * graph.lost[node];
      jumps += blame[node] * graph.exit[node];
      time += blame[node];
      blame[node] *= 2;
    }
    double arrived = Sums.of(weights, weights.length);
    for (int c = 0; c < weights.length && arrived > 0; c++) {
      weights[c] /= arrived;
    }
    if (weights.length == 1 && leak <= RETURNING * jumps) {
      weights[0] = 1;
      error = 0;
      stubbornError = 0;
      Arrays.fill(blame, 0);
    } else {
      error = 2 * leak;
      stubbornError = 2 * (occupation.residual() + time / Occupation.HORIZON);
    }
  }
}
