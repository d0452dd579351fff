package org.fluxfsp.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fluxfsp.Distribution;
import org.fluxfsp.InputException;
import org.fluxfsp.Passage;
import org.fluxfsp.Problem;
import org.fluxfsp.Status;
import org.fluxfsp.io.Models;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.solver.Solver;
import org.junit.jupiter.api.Test;

class PassageTest {
  private static final Solver SOLVER = Solver.of(Presets.auto());

  private static Problem problem(String model) {
    return Problem.of(Models.parse(model));
  }

  private static Passage passage(Problem problem, String target, boolean mean) {
    return SOLVER.passage(problem, Models.formula(target), mean);
  }

  private static double poissonTail(double mean, int from) {
    double term = Math.exp(-mean);
    double sum = 0;
    for (int k = 0; k < 1000; term *= mean / ++k) {
      sum += k >= from ? term : 0;
    }
    return sum;
  }

  private static void assertEncloses(Passage result, int sample, double exact) {
    double lower = result.lowerBounds()[sample];
    double upper = result.upperBounds()[sample];
    assertThat(result.status()).isEqualTo(Status.COMPLETE);
    assertThat(exact).isBetween(lower * (1 - 1e-12), upper * (1 + 1e-12));
    assertThat(upper - lower).isLessThanOrEqualTo(result.problem().tolerance() * exact);
  }

  @Test
  void everySampleHasAsManyDigitsHoweverSmall() {
    for (int level : new int[] {5, 32, 100}) {
      Passage result =
          passage(problem("=> X; 1\nX = 0").until(5).samples(5), "X >= " + level, true);
      for (int sample = 0; sample <= 5; sample++) {
        assertEncloses(result, sample, poissonTail(sample, level));
      }
      assertThat(result.meanTime().orElseThrow()).isCloseTo(level, within(1e-9));
      assertThat(result.warnings()).isEmpty();
    }
  }

  @Test
  void aRareEventKeepsItsDigitsBesideAFastCycle() {
    String model = "=> X; 1\nA => B; 1e9*A\nB => A; 1e9*B\nX = 0; A = 3; B = 0";
    Passage result = passage(problem(model).until(5).samples(2), "X >= 32", false);
    assertEncloses(result, 1, poissonTail(2.5, 32));
    assertEncloses(result, 2, poissonTail(5, 32));
  }

  @Test
  void meanTimesOfRareEventsMatchTheClosedForm() {
    for (int level : new int[] {15, 40, 120}) {
      double exact = 0;
      double step = 0;
      for (int x = 0; x < level; x++) {
        step = (1 + x * step) / 10;
        exact += step;
      }
      Passage result =
          passage(
              problem("=> X; 10\nX => ; X\n=> Y; 4\nY => ; Y\nX = 0; Y = 0"),
              "X >= " + level,
              true);
      assertThat(result.meanTime().orElseThrow() / exact).isCloseTo(1, within(1e-6));
      assertThat(result.times()).isEmpty();
    }
  }

  @Test
  void aRareDetourToALongLivedPeakCountsInTheMean() {
    double exact = 0;
    double step = 0;
    for (int x = 1500; x > 0; x--) {
      step = (1 + (x < 100 ? 10 : 540) * step) / x;
      exact += x <= 10 ? step : 0;
    }
    Passage result =
        passage(problem("=> X; piecewise(10, X < 100, 540)\nX => ; X\nX = 10"), "X == 0", true);
    assertThat(exact).isGreaterThan(1e9);
    assertThat(result.meanTime().orElseThrow() / exact).isCloseTo(1, within(1e-6));
  }

  @Test
  void anUnreachableTargetEndsWithAnAnswer() {
    Passage finite =
        passage(problem("A => B; A\nB => A; B\nA = 10; B = 0").until(3), "B > 10", true);
    assertThat(finite.upperBounds()).containsExactly(0, 0);
    assertThat(finite.meanTime()).hasValue(Double.POSITIVE_INFINITY);
    assertThat(finite.certified()).isTrue();
    Passage odd = passage(problem("=> 2 X; 3\n2 X => ; X\nX = 0").until(3), "X == 5", true);
    assertThat(odd.status()).isEqualTo(Status.COMPLETE);
    assertThat(odd.upperBounds()[1]).isLessThan(1e-6);
    assertThat(odd.meanTime()).hasValue(Double.POSITIVE_INFINITY);
  }

  @Test
  void theMeanIsInfiniteIfTheTargetMayBeMissed() {
    String branching = "X => 2 X; 2*X\nX => ; X\nX = 3";
    assertThat(passage(problem(branching), "X >= 20", true).meanTime())
        .hasValue(Double.POSITIVE_INFINITY);
    assertThat(passage(problem(branching), "X == 0", true).meanTime())
        .hasValue(Double.POSITIVE_INFINITY);
  }

  @Test
  void aWalkWithoutDriftTakesAFiniteTimeOnlyBetweenTwoEnds() {
    Problem walk = problem("=> X; 1\nX => ; min(X, 1)\nX = 30");
    assertThat(passage(walk, "X == 0", true).meanTime()).hasValue(Double.POSITIVE_INFINITY);
    assertThat(passage(walk, "X == 0 || X == 9000", true).meanTime().orElseThrow())
        .isCloseTo(30 * 8970 / 2.0, within(1e-3));
  }

  @Test
  void aTargetBeyondAllReachGetsAnUpperBound() {
    Passage result = passage(problem("=> X; 1\nX = 0").until(1), "X >= 1e9", false);
    assertThat(result.status()).isEqualTo(Status.COMPLETE);
    assertThat(result.upperBounds()[1]).isLessThan(1e-200);
    assertThat(result.warnings()).singleElement().asString().contains("too small to resolve");
  }

  @Test
  void aTargetThatHoldsAtTheStartIsReachedAtOnce() {
    Passage result = passage(problem("=> X; 1\nX = 0").until(1), "X < 1", true);
    assertThat(result.lowerBounds()[0]).isEqualTo(1);
    assertEncloses(result, 1, 1);
    assertThat(result.meanTime()).hasValue(0);
  }

  @Test
  void thoseWhoStartInTheTargetHaveReachedIt() {
    Distribution half = Distribution.builder(List.of("X")).add(0.5, 0).add(0.5, 1).build();
    Passage result = passage(problem("X => ; 2*X\nX = 1").from(half).until(1), "X == 0", true);
    assertEncloses(result, 0, 0.5);
    assertEncloses(result, 1, 1 - 0.5 * Math.exp(-2));
    assertThat(result.meanTime().orElseThrow()).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void aPassageIsRememberedWhenAnEventUndoesIt() {
    Problem problem = problem("=> X; 1\nX = 0\nat (time >= 1): X = 0").until(3);
    assertEncloses(
        passage(problem, "X >= 4", false),
        1,
        1 - (1 - poissonTail(1, 4)) * (1 - poissonTail(2, 4)));
    assertEncloses(passage(problem.start(0.5), "X == 0", false), 1, 1);
    assertThatThrownBy(() -> passage(problem, "X >= 4", true))
        .hasMessageContaining("depends on time");
  }

  @Test
  void ratesAndTargetsMayDependOnTime() {
    assertEncloses(
        passage(problem("=> X; 2*time\nX = 0").until(2), "X >= 12", false), 1, poissonTail(4, 12));
    assertEncloses(
        passage(problem("X => ; X\nX = 1").until(2), "X == 1 && time >= 1", false),
        1,
        Math.exp(-1));
  }

  @Test
  void boundsHoldUnderAConfigurationThatMissesTheTolerance() {
    Passage result =
        Solver.of(Presets.flux())
            .passage(problem("=> X; 1\nX = 0").until(5), Models.formula("X >= 6"), false);
    assertThat(poissonTail(5, 6)).isBetween(result.lowerBounds()[1], result.upperBounds()[1]);
  }

  @Test
  void refusesWhatItCannotAnswer() {
    Problem problem = problem("=> X; 1\nX = 0");
    assertThatThrownBy(() -> passage(problem.until(1), "x > 1", false)).hasMessageContaining("'X'");
    assertThatThrownBy(() -> passage(problem, "X > 1", false)).hasMessageContaining("--until");
    assertThatThrownBy(
            () -> Solver.of(Presets.monteCarlo(10)).passage(problem, Models.formula("X > 1"), true))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aLimitLeavesTheBoundsFoundSoFar() {
    Passage result =
        passage(
            problem("=> X; 100\nX = 0").until(50).samples(100).maxStates(400), "X >= 5000", true);
    assertThat(result.status()).isEqualTo(Status.STATE_LIMIT);
    assertThat(result.times().length).isBetween(2, 100);
    assertThat(result.meanTime()).isEmpty();
  }
}
