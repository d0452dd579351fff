package org.fluxfsp.io.internal.antimony;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.fluxfsp.io.internal.read.Draft;
import org.fluxfsp.io.internal.read.Expression;
import org.fluxfsp.model.Operator;

/** Units change no number in Antimony. They are kept only to tell whether amounts are in moles. */
final class Units {
  private static final Pattern MOLAR =
      Pattern.compile(
          "(milli|micro|nano|pico|[munp\u00B5\u03BC])?(mol|moles?|molar)|[munp\u00B5\u03BC]?M");

  private static final Pattern STANDARD =
      Pattern.compile(
          "(ampere|becquerel|candela|coulomb|dimensionless|farad|gram|gray|henry|hertz|item|joule|katal"
              + "|kelvin|kilogram|lit(re|er)|lumen|lux|met(re|er)|newton|ohm|pascal|radian|second|siemens"
              + "|sievert|steradian|tesla|volt|watt|weber|substance|volume|area|length|extent|time_unit"
              + "|molecule|minute|hour|day)s?");

  private final Map<String, Expression> definitions = new HashMap<>();
  private final Map<String, Expression> ofSymbols = new LinkedHashMap<>();
  private final Set<String> assigned = new HashSet<>();

  void define(String unit, Expression definition) {
    definitions.put(unit, definition);
  }

  void assign(String symbol, Expression unit) {
    ofSymbols.put(symbol, unit);
    if (unit instanceof Expression.Name named) {
      assigned.add(named.name());
    }
  }

  boolean isDefined(String word) {
    return definitions.containsKey(word);
  }

  /** Whether a word is a common unit, or one that the model defines or gives to a symbol. */
  boolean isKnown(String word) {
    return isDefined(word)
        || STANDARD.matcher(word).matches()
        || MOLAR.matcher(word).matches()
        || assigned.contains(word);
  }

  /** Adds to the draft the molar units of its species. */
  void report(Draft draft) {
    for (Draft.Symbol symbol : draft.symbols.values()) {
      if (symbol.kind != Draft.Kind.SPECIES) {
        continue;
      }
      Expression unit = ofSymbols.getOrDefault(symbol.id, new Expression.Name("substance"));
      if (isMolar(unit, 0)) {
        draft.molarUnits.add(
            unit instanceof Expression.Name named
                ? new Draft.MolarUnit(
                    named.name(), moles(definitions.getOrDefault(named.name(), named)))
                : new Draft.MolarUnit("mole", Double.NaN));
      }
    }
  }

  private boolean isMolar(Expression unit, int depth) {
    // Real definitions use base units, so a few levels suffice, and circles end.
    if (depth > 8) {
      return false;
    }
    if (unit instanceof Expression.Name named) {
      Expression definition = definitions.get(named.name());
      return definition != null
          ? isMolar(definition, depth + 1)
          : MOLAR.matcher(named.name()).matches();
    }
    return unit instanceof Expression.Chain chain
        && chain.operands().stream().limit(3).anyMatch(operand -> isMolar(operand, depth + 1));
  }

  /** The scale of "mole" or of "1e-6 mole"; NaN for anything else. */
  private static double moles(Expression unit) {
    if (unit instanceof Expression.Name named) {
      return named.name().matches("moles?") ? 1 : Double.NaN;
    }
    if (unit instanceof Expression.Chain chain
        && chain.operators().equals(List.of(Operator.MULTIPLY))
        && chain.operands().get(0) instanceof Expression.Literal scale) {
      return scale.formula().value() * moles(chain.operands().get(1));
    }
    return Double.NaN;
  }
}
