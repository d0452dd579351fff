package org.fluxfsp.io.internal.read;

import java.util.List;
import org.fluxfsp.model.Formula;
import org.fluxfsp.model.Operator;

/** A formula as written: names are not yet looked up, nor functions written out. */
public sealed interface Expression {
  /** A number, or time itself. */
  record Literal(Formula formula) implements Expression {}

  /** A symbol, a function's argument or a built-in constant. */
  record Name(String name) implements Expression {}

  /** A call of one of the model's functions or, failing that, of a built-in one. */
  record Call(String function, List<Expression> arguments) implements Expression {}

  /** A call of a built-in function, whatever the model defines. */
  record BuiltIn(String function, List<Expression> arguments) implements Expression {}

  /** Operands joined, from the left, by one operator fewer. */
  record Chain(List<Expression> operands, List<Operator> operators) implements Expression {}

  /** A number. */
  static Expression number(double value) {
    return new Literal(Formula.number(value));
  }
}
