package org.fluxfsp.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fluxfsp.dynamics.Truth.AUTO;
import static org.fluxfsp.dynamics.Truth.problem;

import java.util.ArrayList;
import java.util.List;
import org.fluxfsp.Distribution;
import org.fluxfsp.InputException;
import org.fluxfsp.Listener;
import org.fluxfsp.Problem;
import org.fluxfsp.Sample;
import org.fluxfsp.Solution;
import org.fluxfsp.Status;
import org.fluxfsp.StepRecord;
import org.fluxfsp.model.Reaction;
import org.fluxfsp.model.ReactionNetwork;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonteCarloTest {
  private static final int RUNS = 20_000;
  private static final Solver SAMPLER = Solver.of(Presets.monteCarlo(RUNS));
  private static final String BIRTH_DEATH = "=> X; 10\nX => ; X\nX = 0";

  /** Every probability of every sample lies within five standard errors of the projection's. */
  private static void assertAgrees(Problem problem) {
    Solution sampled = SAMPLER.solve(problem);
    Solution exact = AUTO.solve(problem.tolerance(1e-5));
    assertThat(sampled.status()).isEqualTo(Status.COMPLETE);
    assertThat(sampled.samples()).hasSameSizeAs(exact.samples());
    for (int i = 0; i < exact.samples().size(); i++) {
      Sample truth = exact.samples().get(i);
      Sample estimate = sampled.samples().get(i);
      assertThat(estimate.mean("X"))
          .isCloseTo(truth.mean("X"), within(1e-4 + 4 * truth.sd("X") / Math.sqrt(RUNS)));
      for (int x = 0; x < 40; x++) {
        double p = truth.marginal("X").probability(x);
        assertThat(estimate.marginal("X").probability(x))
            .isCloseTo(p, within((3 + 5 * Math.sqrt(RUNS * p)) / RUNS));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BIRTH_DEATH,
        "=> X; 2*time\nX = 0",
        "=> X; 5*(1 + sin(3*time))\nX => ; X*exp(-time)\nX = 0",
        "=> X; piecewise(100, time >= 1.2 && time < 1.21, 0)\nX = 0",
        "=> X; 1e4*exp(-((time - 1.3)/1e-4)^2)\nX = 0",
        "=> X; piecewise(4, time > X/2, 0)\nX = 0",
        "=> X; k\nX = 0; k = 3\nat (X >= 5): X = 0\nat (time > 1): X = X + 1, k = 6"
      })
  void pathsFollowTheMasterEquation(String model) {
    assertAgrees(problem(model, 3).samples(3));
  }

  @Test
  void pathsStartFromADistributionAndFollowALambda() {
    ReactionNetwork network =
        ReactionNetwork.builder()
            .species("X", 0)
            .reaction(
                Reaction.named("death")
                    .consumes("X")
                    .timeVaryingRate(s -> s.count("X") * (s.time() - 1)))
            .build();
    Distribution start =
        Distribution.builder(List.of("X")).add(0.25, 4).add(0.75, 20).time(1).build();
    assertAgrees(Problem.of(network).from(start).until(2));
  }

  @Test
  void itReportsStandardErrorsAndNoBound() {
    Solution solution = SAMPLER.solve(problem(BIRTH_DEATH, 5));
    assertThat(solution.errorBound()).isNaN();
    assertThat(solution.certified()).isFalse();
    assertThat(solution.last().mass()).isCloseTo(1, within(1e-12));
    assertThat(solution.standardError("X").orElseThrow())
        .isCloseTo(Math.sqrt(10.0 / RUNS), within(1e-3));
    assertThatThrownBy(() -> Presets.monteCarlo(1)).hasMessageContaining("--runs");
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    Problem problem = problem("=> X; 10 + 5*sin(time)\nX => ; X\nX = 0\nat (time > 1): X = 0", 3);
    Distribution alone = SAMPLER.solve(problem.threads(1)).last();
    assertThat(SAMPLER.solve(problem.threads(3)).last().distanceTo(alone)).isZero();
    assertThat(SAMPLER.solve(problem.seed(2)).last().distanceTo(alone)).isPositive();
  }

  @Test
  void aCancelledRunHasAllPathsAtTheTimeReached() {
    List<StepRecord> seen = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void progress(StepRecord step) {
            seen.add(step);
          }

          @Override
          public boolean cancelled() {
            return !seen.isEmpty();
          }
        };
    Solution solution = SAMPLER.solve(problem(BIRTH_DEATH, 1e6), listener);
    double reached = solution.last().time();
    assertThat(solution.status()).isEqualTo(Status.CANCELLED);
    assertThat(reached).isEqualTo(seen.get(0).time()).isPositive();
    assertThat(solution.last().mean("X")).isCloseTo(10 * (1 - Math.exp(-reached)), within(0.1));
  }

  @Test
  void anExplodingPathEndsTheRun() {
    Problem problem = problem("2 X => 3 X; X*(X - 1)\nX = 10", 10);
    assertThat(SAMPLER.solve(problem).status()).isEqualTo(Status.STEP_UNDERFLOW);
    assertThat(SAMPLER.solve(problem.maxSeconds(1e-3)).status()).isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void faultsAndIdleModelsAreReported() {
    assertThatThrownBy(() -> SAMPLER.solve(problem("make: => X; 2.5 - X\nX = 0", 10).threads(2)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("make", "X = 3");
    assertThat(SAMPLER.solve(problem("X => ; X\nX = 0", 1)).warnings())
        .singleElement()
        .asString()
        .contains("No reaction can fire");
  }
}
