package org.fluxfsp.core.internal.formula;

import java.util.Arrays;
import java.util.BitSet;
import org.fluxfsp.internal.shared.Arithmetic;
import org.fluxfsp.model.Operator;
import org.jspecify.annotations.Nullable;

/** A compiled formula of counts and time, with its constants folded. It serves one thread. */
public final class Node {
  /** The {@link #species} of a node that reads none. */
  static final int NONE = -1;

  private static final int SEVERAL = -2;
  private static final int LARGEST_TABLE = 1 << 16;
  private static final int[] NO_COUNTS = {};

  /** The share of a sum's terms that their rounding can leave where they cancel. */
  private static final double ROUNDING = 1e-15;

  public final Operator operator;
  public final Node[] operands;

  /** Of a constant. */
  public final double value;

  /** The one species that it reads; negative if there is none, or more than one. */
  public final int species;

  /** Whether it reads the time. */
  public final boolean timed;

  private double @Nullable [] table;

  private Node(Operator operator, double value, int species, boolean timed, Node... operands) {
    this.operator = operator;
    this.value = value;
    this.species = species;
    this.timed = timed;
    this.operands = operands;
  }

  public static Node constant(double value) {
    return new Node(Operator.NUMBER, value, NONE, false);
  }

  public static Node count(int species) {
    return new Node(Operator.SYMBOL, 0, species, false);
  }

  public static Node time() {
    return new Node(Operator.TIME, 0, NONE, true);
  }

  public static Node of(Operator operator, Node... operands) {
    int species = NONE;
    boolean timed = false;
    for (Node operand : operands) {
      timed |= operand.timed;
      if (operand.species != NONE && operand.species != species) {
        species = species == NONE ? operand.species : SEVERAL;
      }
    }
    Node node = new Node(operator, 0, species, timed, operands);
    return node.isConstant() ? constant(node.at(0)) : node;
  }

  public boolean isConstant() {
    return species == NONE && !timed;
  }

  public boolean readsState() {
    return species != NONE;
  }

  /** Marks the species that it reads. */
  public void markSpecies(BitSet read) {
    if (species >= 0) {
      read.set(species);
    } else if (species == SEVERAL) {
      for (Node operand : operands) {
        operand.markSpecies(read);
      }
    }
  }

  /** Whether the two are the same formula. */
  public boolean isSameAs(Node other) {
    boolean same = operator == other.operator && value == other.value && species == other.species;
    for (int i = 0; same && i < operands.length; i++) {
      same = operands[i].isSameAs(other.operands[i]);
    }
    return same;
  }

  /** Makes the largest parts that read one species alone remember their values by count. */
  void tabulate() {
    if (species >= 0 && !timed && operands.length > 0) {
      table = new double[0];
      return;
    }
    for (Node operand : operands) {
      operand.tabulate();
    }
  }

  /** The value of a node that reads no species. */
  public double at(double time) {
    return at(NO_COUNTS, time);
  }

  public double at(int[] counts, double time) {
    double[] known = table;
    if (known == null) {
      return operator == Operator.NUMBER ? value : compute(counts, time);
    }
    int count = counts[species];
    return count < known.length && !Double.isNaN(known[count]) ? known[count] : fill(known, counts);
  }

  private double fill(double[] known, int[] counts) {
    int count = counts[species];
    double result = compute(counts, 0);
    if (count < known.length) {
      known[count] = result;
    } else if (count < LARGEST_TABLE) {
      table = Arrays.copyOf(known, Math.min(LARGEST_TABLE, 2 * count + 16));
      Arrays.fill(table, known.length, table.length, Double.NaN);
    }
    return result;
  }

  private double compute(int[] counts, double time) {
    if (operands.length == 0) {
      return timed ? time : counts[species];
    }
    double a = operands[0].at(counts, time);
    if (operator == Operator.IF) {
      return operands[a != 0 ? 1 : 2].at(counts, time);
    }
    double b = operands.length > 1 ? operands[1].at(counts, time) : 0;
    if (operator == Operator.MULTIPLY) {
      return a * b;
    }
    if (!isSum()) {
      return Arithmetic.apply(operator, a, b);
    }
    // 0.9 - 0.3 * X must stop a reaction at X = 3, whichever way its rounding falls.
    double sum = operator == Operator.ADD ? a + b : a - b;
    boolean cancels = !timed && sum != 0 && Math.abs(sum) < 1e-6 * Math.abs(a);
    return cancels && Math.abs(sum) < ROUNDING * sizeOfTerms(counts) ? 0 : sum;
  }

  private boolean isSum() {
    return operator == Operator.ADD || operator == Operator.SUBTRACT;
  }

  private double sizeOfTerms(int[] counts) {
    return isSum()
        ? operands[0].sizeOfTerms(counts) + operands[1].sizeOfTerms(counts)
        : Math.abs(at(counts, 0));
  }
}
