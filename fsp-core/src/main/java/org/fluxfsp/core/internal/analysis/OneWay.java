package org.fluxfsp.core.internal.analysis;

import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.core.internal.model.Kinetics;

/**
 * Finds the reactions that no sequence of reactions can undo. A state in which one of them can fire
 * is transient, however long the chain lingers there.
 */
final class OneWay {
  private static final double EPSILON = 1e-9;

  private OneWay() {}

  /** For each reaction, whether it is one-way. Where events move states, none is known to be. */
  static boolean[] reactions(Kinetics kinetics, Limits limits) {
    boolean[] oneWay = new boolean[kinetics.reactions()];
    for (int k = 0; k < oneWay.length && !kinetics.hasStateEvents(); k++) {
      oneWay[k] = !canBeUndone(kinetics, k, limits);
    }
    return oneWay;
  }

  /**
   * Whether -v_k is a sum of the changes with weights that are not negative: simplex, phase one.
   */
  private static boolean canBeUndone(Kinetics kinetics, int k, Limits limits) {
    int species = kinetics.species().size();
    int last = kinetics.reactions();
    double[][] table = new double[species + 1][last + 1];
    double[] cost = table[species];
    int[] basic = new int[species];
    for (int s = 0; s < species; s++) {
      int sign = kinetics.change(k)[s] > 0 ? -1 : 1;
      for (int j = 0; j <= last; j++) {
        table[s][j] = sign * (j < last ? kinetics.change(j)[s] : -kinetics.change(k)[s]);
        cost[j] += table[s][j];
      }
      basic[s] = last + s;
    }
    // Bland's rule: the first column that helps, and of equal rows the one with the first variable.
    for (int column = 0; column < last && cost[last] > EPSILON; column++) {
      int row = cost[column] > EPSILON ? leavingRow(table, basic, column) : -1;
      if (row >= 0) {
        limits.check();
        pivot(table, row, column);
        basic[row] = column;
        column = -1;
      }
    }
    return cost[last] <= 1e3 * EPSILON;
  }

  private static int leavingRow(double[][] table, int[] basic, int column) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0; s < basic.length; s++) {
      if (table[s][column] > EPSILON) {
        double ratio = table[s][table[s].length - 1] / table[s][column];
        if (ratio < least - EPSILON || (ratio < least + EPSILON && basic[s] < basic[best])) {
          least = ratio;
          best = s;
        }
      }
    }
    return best;
  }

  private static void pivot(double[][] table, int row, int column) {
    double[] lead = table[row];
    double pivot = lead[column];
    for (int j = 0; j < lead.length; j++) {
      lead[j] /= pivot;
    }
    for (int s = 0; s < table.length; s++) {
      double factor = table[s][column];
      for (int j = 0; s != row && j < lead.length; j++) {
        table[s][j] -= factor * lead[j];
      }
    }
  }
}
