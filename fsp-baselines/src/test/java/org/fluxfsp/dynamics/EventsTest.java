package org.fluxfsp.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fluxfsp.dynamics.Truth.AUTO;
import static org.fluxfsp.dynamics.Truth.assertBounded;
import static org.fluxfsp.dynamics.Truth.assertSolves;
import static org.fluxfsp.dynamics.Truth.poisson;
import static org.fluxfsp.dynamics.Truth.problem;
import static org.fluxfsp.io.Models.formula;

import java.util.Arrays;
import org.fluxfsp.Distribution;
import org.fluxfsp.InputException;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.Status;
import org.fluxfsp.io.Models;
import org.fluxfsp.model.Event;
import org.fluxfsp.model.ReactionNetwork;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
  private static double[] means(Problem problem, String quantity) {
    return AUTO.solve(problem).samples().stream()
        .mapToDouble(sample -> sample.mean(quantity))
        .toArray();
  }

  private static Event when(String name, String trigger, String target, String value) {
    return Event.when(name, formula(trigger)).sets(target, formula(value));
  }

  /** X after these events, in a network where nothing else happens. */
  private static double after(Event... events) {
    ReactionNetwork.Builder network = ReactionNetwork.builder().species("X", 1).parameter("k", 1);
    Arrays.stream(events).forEach(network::event);
    return AUTO.solve(Problem.of(network.build()).until(2)).last().mean("X");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time >= 0.3",
        "time > 0.3",
        "time == 0.3",
        "time > 3*0.1",
        "!(time <= 0.3)",
        "10*time - 3 == 0"
      })
  void aSampleAtAnEventShowsTheStateAfterIt(String trigger) {
    Problem problem = problem("species X = 1\nat (" + trigger + "): X = X + 10", 0.5).samples(5);
    assertThat(means(problem, "X")).containsExactly(1, 1, 1, 11, 11, 11);
    assertThat(means(problem.until(0.3).samples(1), "X")).containsExactly(1, 11);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "at (rem(time, 0.7) == 0): X = X + 5",
        "at (rem(time, 0.7) < 0.1): X = X + 5",
        "at (floor(time/0.7) == time/0.7): X = X + 5",
        "at (sin(2*pi*time/0.7) > 0 && time > 0.5): X = X + 5",
        "due = 0.7\nat (time >= due): X = X + 5, due = due + 0.7",
        "last = 0\nat (time - last > 0.7): X = X + 5, last = time"
      })
  void dosesComeOnScheduleHoweverItIsWritten(String schedule) {
    double[] exact = Truth.point(0, 60);
    for (int dose = 0; dose < 10; dose++) {
      exact = Truth.chain(exact, (x, t) -> 0, (x, t) -> x, 0, 0.7, 2000);
      System.arraycopy(exact, 0, exact, 5, exact.length - 5);
      Arrays.fill(exact, 0, 5, 0);
    }
    assertThat(
            assertSolves(AUTO, problem("X => ; X\nX = 0\n" + schedule, 7), Truth.of(exact))
                .certified())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "flux", "sliding-window", "krylov-fsp-ssa", "classic"})
  void aCountThatResetsAtAThresholdIsPoissonModuloIt(String preset) {
    double[] exact = new double[7];
    double[] terms = Truth.poissonTerms(12);
    for (int births = 0; births < terms.length; births++) {
      exact[births % 7] += terms[births];
    }
    Problem problem = problem("=> X; 3\nX = 0\nat (X >= 7): X = 0", 4);
    assertThat(
            assertBounded(Solver.of(Presets.named(preset)), problem, Truth.of(exact)).errorBound())
        .isLessThan(0.1);
  }

  @Test
  void aGrowingCellDividesOnTheClock() {
    double[] exact = Truth.point(4, 70);
    for (int cycle = 0; cycle < 3; cycle++) {
      double[] grown =
          Truth.chain(exact, (x, t) -> 5 * Math.pow(2, t), (x, t) -> 0.1 * x, 0, 1, 2000);
      exact = new double[grown.length];
      for (int x = 0; x < grown.length; x++) {
        exact[x / 2] += grown[x];
      }
    }
    String model =
        "V := 2^(time - born)\n=> X; 5*V\nX => ; 0.1*X\nX = 4; born = 0\nat (V >= 2): X = floor(X/2), born = time";
    assertSolves(AUTO, problem(model, 3), Truth.of(exact));
  }

  @Test
  void aTriggerOnTimeAndStateFiresWhicheverComesLast() {
    double[] means =
        means(
            problem("=> X; 1\nX = 0; species Y = 0\nat (time >= 2 && X >= 1): Y = Y + 1", 3)
                .samples(3),
            "Y");
    assertThat(means)
        .containsExactly(new double[] {0, 0, 1 - Math.exp(-2), 1 - Math.exp(-3)}, within(1e-7));
  }

  @Test
  void aParameterEventCanSetOffAStateTrigger() {
    String model =
        "=> X; 1\nX = 0; species Y = 0; level = 1000\nat (time > 1): level = 1\nat (X >= level): Y = 1";
    assertThat(means(problem(model, 1), "Y")[1]).isCloseTo(1 - Math.exp(-1), within(1e-7));
  }

  @Test
  void parametersMoveRatesLaterSwitchesAndRules() {
    String model =
        "=> X; piecewise(k, time < stop, 0)\nspecies Y := 2*k\nX = 0; k = 1; stop = 3\nat (time > 2): k = 4, stop = 5";
    Solution solution = assertSolves(AUTO, problem(model, 9).at(1, 2), poisson(14));
    assertThat(solution.samples().stream().map(sample -> sample.mean("Y")))
        .containsExactly(2.0, 8.0, 8.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S = 0.5",
        "S = S/2",
        "S = time/4",
        "S = T/2\nspecies $T = 4\nat (time > 1): T = 1",
        "S = k\nk = 1\nat (time > 1): k = 0.5"
      })
  void aFixedSpeciesMayBeSetToAFraction(String dose) {
    assertSolves(AUTO, problem("$S => X; S\nS = 1; X = 0\nat (time > 2): " + dose, 6), poisson(4));
  }

  @Test
  void aFixedSpeciesThatTheStateSetsIsACount() {
    double[] means = means(problem("$S => X; S\nS = 2; X = 0\nat (X >= 1): S = S - 2", 1), "S");
    assertThat(means[means.length - 1]).isCloseTo(2 * Math.exp(-2), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "monte-carlo"})
  void aCountBeyondTheLimitStopsTheRunAndIsNamed(String preset) {
    Solution solution =
        Solver.of(Presets.named(preset)).solve(problem("flood: => 600000000 X; 1\nX = 0", 9));
    assertThat(solution.status()).isEqualTo(Status.STATE_LIMIT);
    assertThat(solution.warnings())
        .singleElement()
        .asString()
        .contains("flood", "X above the limit");
  }

  @Test
  void eventsBreakConservationLaws() {
    Distribution last =
        AUTO.solve(problem("A => B; A\nA = 3; B = 0\nat (time >= 1): A = A + 2", 2)).last();
    assertThat(last.probability(formula("A + B == 5"))).isCloseTo(1, within(1e-8));
    assertThat(last.mean("A")).isCloseTo(3 * Math.exp(-2) + 2 * Math.exp(-1), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 2.5, 3})
  void aContinuedRunNeitherRepeatsNorSkipsAnEvent(double pause) {
    ReactionNetwork network =
        Models.parse(
            "=> X; k\nX = 0; species Y = 0; k = 1; due = 1\nat (time >= due): Y = Y + 1, k = k + 1, due = due + 1\nat (time > 2): Y = Y + 10");
    Distribution first = AUTO.solve(Problem.of(network).until(pause).tolerance(1e-8)).last();
    Solution rest =
        assertSolves(AUTO, Problem.of(network).from(first).until(4).tolerance(2e-8), poisson(10));
    assertThat(rest.last().mean("Y")).isEqualTo(14);
    assertThat(rest.errorBound()).isGreaterThanOrEqualTo(first.errorBound());
  }

  @Test
  void aTriggerThatHoldsAtTheStartFiresOnlyIfAsked() {
    assertThat(after(when("e", "time >= 0", "X", "5"))).isEqualTo(1);
    assertThat(after(when("e", "X == 1", "X", "5"))).isEqualTo(1);
    assertThat(after(when("e", "time >= 0", "X", "5").firesAtStart(true))).isEqualTo(5);
    assertThat(after(when("e", "X == 1", "X", "5").firesAtStart(true))).isEqualTo(5);
    assertThat(after(when("e", "time > 0", "X", "5"))).isEqualTo(5);
  }

  @Test
  void simultaneousEventsFollowPrioritiesAndTheirFlags() {
    Event add = when("add", "time >= 1", "X", "X + 2").valuesFromTrigger(false);
    Event triple = when("triple", "time >= 1", "X", "3*X").valuesFromTrigger(false);
    assertThat(after(add, triple)).isEqualTo(9);
    assertThat(after(add.priority(formula("1")), triple.priority(formula("2")))).isEqualTo(5);
    assertThat(after(add, triple.valuesFromTrigger(true))).isEqualTo(3);
    Event ifSmall = when("ifSmall", "time >= 1 && X < 2", "X", "100");
    assertThat(after(add, ifSmall)).isEqualTo(100);
    assertThat(after(add, ifSmall.persistent(false))).isEqualTo(3);
    Event raise = when("raise", "time >= 1", "k", "7");
    Event copy = when("copy", "time >= 1", "X", "k");
    assertThat(after(raise, copy)).isEqualTo(1);
    assertThat(after(raise, copy.valuesFromTrigger(false))).isEqualTo(7);
  }

  @Test
  void eventsSetEachOtherOffUntilTheyRest() {
    assertThat(
            after(
                when("c", "X == 3", "X", "4"),
                when("b", "X == 2", "X", "3"),
                when("a", "time > 1", "X", "2")))
        .isEqualTo(4);
    assertThatThrownBy(
            () ->
                after(
                    when("go", "time > 1", "X", "2"),
                    when("ping", "X == 2", "X", "3"),
                    when("pong", "X == 3", "X", "2")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("without end")
        .hasMessageMatching(".*event p[io]ng.*");
  }

  @Test
  void whatCannotBeCarriedIsRefusedByName() {
    assertThatThrownBy(() -> after(when("moving", "X < time", "X", "5")))
        .hasMessageContainingAll("event moving", "trigger");
    assertThatThrownBy(() -> after(when("feedback", "X > 3", "k", "5")))
        .hasMessageContainingAll("feedback", "sets k", "time alone");
    assertThatThrownBy(() -> after(when("divide", "time > 1", "X", "X/2")))
        .hasMessageContainingAll("divide", "0.5", "X = 1", "floor");
  }
}
