package org.fluxfsp.core.internal.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluxfsp.model.Formula.number;

import java.util.Arrays;
import java.util.Random;
import org.fluxfsp.Problem;
import org.fluxfsp.core.internal.formula.Node;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.model.Formula;
import org.fluxfsp.model.Operator;
import org.fluxfsp.model.Reaction;
import org.fluxfsp.model.ReactionNetwork;
import org.junit.jupiter.api.Test;

class SplitRatesTest {
  private static final Formula X = Formula.symbol("X");
  private static final Formula TIME = Formula.time();

  private static Kinetics kinetics(Formula... laws) {
    ReactionNetwork.Builder network = ReactionNetwork.builder().species("X", 1);
    for (int r = 0; r < laws.length; r++) {
      network.reaction(Reaction.named("r" + r).produces("X").rate(laws[r]));
    }
    return Kinetics.of(Problem.of(network.build()).start(1).until(9));
  }

  private static Formula random(Random random, int depth, Operator[] operators, Formula... leaves) {
    if (depth == 0 || random.nextInt(6) == 0) {
      int leaf = random.nextInt(leaves.length + 1);
      return leaf < leaves.length
          ? leaves[leaf].times(number(0.25 + random.nextDouble()))
          : number(0.5 * (1 + random.nextInt(6)));
    }
    Operator operator = operators[random.nextInt(operators.length)];
    Formula[] operands = new Formula[operator.arity()];
    Arrays.setAll(operands, unused -> random(random, depth - 1, operators, leaves));
    return Formula.of(operator, operands);
  }

  @Test
  void theTermsAddUpToTheLaw() {
    Operator[] operators =
        Arrays.stream("ADD SUBTRACT MULTIPLY MULTIPLY DIVIDE POWER SQRT EXP NEGATE".split(" "))
            .map(Operator::valueOf)
            .toArray(Operator[]::new);
    Random random = new Random(3);
    int compared = 0;
    for (int i = 0; i < 1500; i++) {
      Formula law = random(random, 3, operators, X, TIME).plus(X.times(TIME));
      SplitRates split = SplitRates.of(kinetics(law));
      double expected = law.evaluate(name -> 3, 1.7);
      double sum = 0;
      double size = 0;
      for (int term = 0; split != null && term < split.terms(); term++) {
        int j = split.factorOf(term);
        double ofTime = j == SplitRates.CONSTANT ? 1 : split.factors().get(j).at(1.7);
        double value = split.signOf(term) * ofTime * split.rate(new int[] {3}, term);
        sum += value;
        size += Math.abs(value);
      }
      if (split != null && !split.failed() && Double.isFinite(expected + sum)) {
        assertThat(sum).as("%s", law).isCloseTo(expected, within(1e-12 * (1 + size)));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(800);
  }

  @Test
  void aVolumeIsOneFactorAndCancelsWhereItCan() {
    Formula volume = Formula.of(Operator.EXP, TIME);
    Formula level = X.over(volume);
    SplitRates split =
        SplitRates.of(
            kinetics(
                volume.times(level),
                volume.times(number(2)).times(level).times(level),
                number(3).over(volume)));
    assertThat(split.factors()).hasSize(1);
    assertThat(split.factorOf(0)).isEqualTo(SplitRates.CONSTANT);
    assertThat(split.rate(new int[] {4}, 1)).isEqualTo(32);
    assertThat(SplitRates.of(kinetics(level.over(number(1).plus(level))))).isNull();
  }

  @Test
  void everyPolynomialStaysWithinItsRemainder() {
    String names =
        "ADD SUBTRACT MULTIPLY DIVIDE POWER NEGATE SQRT EXP LN LOG10"
            + " SIN COS TAN ASIN ACOS ATAN SINH COSH TANH";
    Operator[] operators =
        Arrays.stream(names.split(" ")).map(Operator::valueOf).toArray(Operator[]::new);
    Random random = new Random(5);
    int close = 0;
    for (int i = 0; i < 1500; i++) {
      Formula formula = random(random, 3, operators, TIME, TIME);
      Node node = kinetics(formula.plus(TIME)).law(0);
      double from = 0.2 + 3 * random.nextDouble();
      double length = Math.pow(10, -2 * random.nextDouble());
      PolynomialFit fit = new TimeFactor(node).fit(from, from + length);
      int degree = random.nextInt(13);
      double[] powers = fit.powers(degree);
      double size = Arrays.stream(powers).map(Math::abs).sum();
      for (double s = 0.001; s < 1 && Double.isFinite(fit.magnitude()); s += 0.0499) {
        double polynomial = 0;
        for (int n = degree; n >= 0; n--) {
          polynomial = polynomial * s + powers[n];
        }
        double exact = node.at(from + s * length);
        if (!Double.isNaN(exact)) {
          assertThat(Math.abs(polynomial - exact))
              .as("%s from %s for %s", formula, from, length)
              .isLessThanOrEqualTo(fit.remainder(degree) + 1e-11 * (1 + size));
        }
      }
      close += fit.remainder(12) < 1e-10 ? 1 : 0;
    }
    assertThat(close).isGreaterThan(700);
  }
}
