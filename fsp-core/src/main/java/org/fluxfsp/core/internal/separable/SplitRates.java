package org.fluxfsp.core.internal.separable;

import java.util.ArrayList;
import java.util.List;
import org.fluxfsp.core.internal.formula.Law;
import org.fluxfsp.core.internal.formula.Node;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.core.internal.space.RateSource;
import org.fluxfsp.model.Operator;
import org.jspecify.annotations.Nullable;

/**
 * The propensities of one segment as sums of terms: a sign, times a {@link TimeFactor} or 1, times
 * a function of the counts that is never negative. Term k belongs to reaction k, and any further
 * terms follow. Terms whose factors of time differ by a constant share one factor.
 */
public final class SplitRates implements RateSource {
  /** The {@link #factorOf} a term that does not vary. */
  public static final int CONSTANT = -1;

  /** How far after the segment's start, relative to the time, a factor's sign is read. */
  private static final double SIGN_PROBE = 1e-6;

  /** A term; one without a law of its own is its reaction's whole, constant propensity. */
  private record Term(int reaction, int factor, double sign, @Nullable Law counts) {}

  private final Kinetics kinetics;
  private final List<SeparableTerm> distinct = new ArrayList<>();
  private final List<TimeFactor> factors = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private boolean failed;

  private SplitRates(Kinetics kinetics) {
    this.kinetics = kinetics;
  }

  /** Splits the laws of the current segment; null if one does not split. */
  public static @Nullable SplitRates of(Kinetics kinetics) {
    if (kinetics.lambdaVaries()) {
      return null;
    }
    SplitRates split = new SplitRates(kinetics);
    List<Term> further = new ArrayList<>();
    for (int r = 0; r < kinetics.reactions(); r++) {
      if (!kinetics.varies(r)) {
        split.terms.add(new Term(r, CONSTANT, 1, null));
        continue;
      }
      List<SeparableTerm> sum = SeparableTerm.split(kinetics.law(r));
      if (sum == null) {
        return null;
      }
      List<Term> own = split.termsOf(r, sum, kinetics.segmentStart());
      split.terms.add(own.get(0));
      further.addAll(own.subList(1, own.size()));
    }
    split.terms.addAll(further);
    return split;
  }

  private List<Term> termsOf(int reaction, List<SeparableTerm> sum, double start) {
    List<Term> own = new ArrayList<>();
    for (SeparableTerm part : sum) {
      int factor = factorIndex(part);
      double sign = Math.signum(part.constant());
      Node counts = scaled(Math.abs(part.constant()), part.counts());
      if (isNeverNegative(part.counts())) {
        own.add(term(reaction, factor, sign, counts));
      } else if (sum.size() == 1) {
        // In a valid law of one term, the counts' factor has the sign of the other.
        double probe = part.timeFactor().at(start + SIGN_PROBE * Math.max(1, Math.abs(start)));
        double ofTime = probe < 0 ? -1 : 1;
        own.add(term(reaction, factor, ofTime, scaled(sign * ofTime, counts)));
      } else {
        for (int side = 1; side >= -1; side -= 2) {
          Node half = Node.of(Operator.MAX, scaled(side, counts), Node.constant(0));
          own.add(term(reaction, factor, side * sign, half));
        }
      }
    }
    return own.isEmpty() ? List.of(term(reaction, CONSTANT, 1, Node.constant(0))) : own;
  }

  private static Node scaled(double factor, Node node) {
    return Node.of(Operator.MULTIPLY, Node.constant(factor), node);
  }

  private static Term term(int reaction, int factor, double sign, Node counts) {
    return new Term(reaction, factor, sign, Law.ofCounts(counts));
  }

  private int factorIndex(SeparableTerm term) {
    if (term.time().isEmpty()) {
      return CONSTANT;
    }
    for (int factor = 0; factor < distinct.size(); factor++) {
      if (distinct.get(factor).hasTimeOf(term)) {
        return factor;
      }
    }
    distinct.add(term);
    factors.add(new TimeFactor(term.timeFactor()));
    return factors.size() - 1;
  }

  private static boolean isNeverNegative(Node node) {
    Node[] operands = node.operands;
    return switch (node.operator) {
      case NUMBER -> node.value >= 0;
      case ADD, MULTIPLY, DIVIDE, MIN ->
          isNeverNegative(operands[0]) && isNeverNegative(operands[1]);
      case MAX -> isNeverNegative(operands[0]) || isNeverNegative(operands[1]);
      case IF -> isNeverNegative(operands[1]) && isNeverNegative(operands[2]);
      case POWER, FLOOR, CEILING, REMAINDER -> isNeverNegative(operands[0]);
      case SYMBOL, ABS, EXP, SQRT, NOT, AND, OR -> true;
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL -> true;
      default -> false;
    };
  }

  @Override
  public int[] extraTerms() {
    int[] extra = new int[terms() - kinetics.reactions()];
    for (int i = 0; i < extra.length; i++) {
      extra[i] = reactionOf(kinetics.reactions() + i);
    }
    return extra;
  }

  /** The distinct functions of time. */
  public List<TimeFactor> factors() {
    return factors;
  }

  /** The number of terms. */
  public int terms() {
    return terms.size();
  }

  /** The reaction to whose propensity a term adds. */
  public int reactionOf(int term) {
    return terms.get(term).reaction;
  }

  /** A term's place in {@link #factors()}, or {@link #CONSTANT}. */
  public int factorOf(int term) {
    return terms.get(term).factor;
  }

  /** A term's sign: 1 or -1. */
  public double signOf(int term) {
    return terms.get(term).sign;
  }

  /**
   * A term's function of the counts. Where that makes no sense it is 0, and the split has failed.
   */
  @Override
  public double rate(int[] counts, int term) {
    Term of = terms.get(term);
    if (of.counts == null) {
      return kinetics.rate(counts, of.reaction);
    }
    double value = of.counts.at(counts);
    if (value == 0) {
      return 0;
    }
    boolean lacks = kinetics.lacksReactant(counts, of.reaction);
    if (!lacks && value > 0 && value <= Double.MAX_VALUE) {
      return value * kinetics.share(counts, of.reaction);
    }
    failed |= !(lacks && kinetics.blocks());
    return 0;
  }

  /**
   * Whether some state's factor was negative, not finite, or lacked a reactant. Only the whole laws
   * can then tell whether the model is at fault.
   */
  public boolean failed() {
    return failed;
  }
}
