package org.fluxfsp.io.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fluxfsp.model.Formula;
import org.fluxfsp.model.Operator;

/** Joins many operands without making a deep formula. */
final class Folds {
  /** Up to this many operands are joined from the left, so that they round as written. */
  private static final int RUN = 64;

  private Folds() {}

  /** The operands, of which there is at least one, joined by an associative operator. */
  static Formula join(Operator operator, List<Formula> operands) {
    if (operands.size() > RUN) {
      int half = operands.size() / 2;
      return Formula.of(
          operator,
          join(operator, operands.subList(0, half)),
          join(operator, operands.subList(half, operands.size())));
    }
    Formula result = operands.get(0);
    for (Formula operand : operands.subList(1, operands.size())) {
      result = Formula.of(operator, result, operand);
    }
    return result;
  }

  /** The operands joined from the left by the operators between them. */
  static Formula chain(List<Formula> operands, List<Operator> operators) {
    boolean sum = Set.of(Operator.ADD, Operator.SUBTRACT).containsAll(operators);
    boolean regroups = sum || Set.of(Operator.MULTIPLY, Operator.DIVIDE).containsAll(operators);
    List<Formula> runs = new ArrayList<>();
    Formula run = operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      if (regroups && i % RUN == 0) {
        runs.add(run);
        run = Formula.number(sum ? 0 : 1);
      }
      run = Formula.of(operators.get(i - 1), run, operands.get(i));
    }
    runs.add(run);
    return join(sum ? Operator.ADD : Operator.MULTIPLY, runs);
  }
}
