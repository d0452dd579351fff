package org.fluxfsp.expansion.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forecast against distributions that are known at every time. */
class TailForecastTest {
  private static final int SIDE = 220;

  /** Where the pruner would cut. */
  private static final double KEPT = 1e-12;

  private interface Density {
    double at(double time, int a, int b);
  }

  /** Correlated, drifting up in A and down in B, and diffusing. */
  private static double gaussian(double time, int a, int b) {
    double x = (a - 50 - 30 * time) / (6 * Math.sqrt(time));
    double y = (b - 130 + 20 * time) / (8 * Math.sqrt(time));
    return 1e-2 / time * Math.exp(-(x * x - x * y + y * y) / 1.5);
  }

  /** A bar that turns about its middle, which no scaling of the axes describes. */
  private static double turning(double time, int a, int b) {
    double along = Math.cos(4 * time) * (a - 110) + Math.sin(4 * time) * (b - 110);
    double across = Math.cos(4 * time) * (b - 110) - Math.sin(4 * time) * (a - 110);
    return 1e-2 * Math.exp(-along * along / 300 - across * across / 10);
  }

  private static HandMadeStep pruned(Density density, double time, int spacing) {
    HandMadeStep step = new HandMadeStep().reaction(x -> 1, 1, 1);
    for (int a = 0; a < SIDE; a++) {
      for (int b = a % spacing; b < SIDE; b += spacing) {
        if (density.at(time, a, b) > KEPT) {
          step.state(density.at(time, a, b), a, b);
        }
      }
    }
    return step;
  }

  /** The error in ln p, at time 1.7, of each state that is near the cut then. */
  private static double[] errors(Density density, int spacing) {
    TailForecast forecast = new TailForecast();
    forecast.begin(pruned(density, 1, spacing), 1, 0.2);
    forecast.begin(pruned(density, 1.2, spacing), 1.2, 0.2);
    HandMadeStep now = pruned(density, 1.4, spacing);
    forecast.begin(now, 1.4, 0.3);
    HandMadeStep then = pruned(density, 1.7, spacing);
    return IntStream.range(0, then.size())
        .filter(state -> Math.abs(Math.log10(then.probability(state) / KEPT) - 1) < 0.5)
        .mapToDouble(
            state -> {
              int same = now.addState(new int[] {then.count(state, 0), then.count(state, 1)});
              return Math.log(forecast.probability(now, same) / then.probability(state));
            })
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void followsAGaussianThatDriftsAndSpreadsAlsoOnEveryOtherPoint(int spacing) {
    double[] errors = errors(TailForecastTest::gaussian, spacing);
    assertThat(errors).hasSizeGreaterThan(100);
    // The front gains about 12 in ln p.
    assertThat(Arrays.stream(errors).map(Math::abs).max().orElseThrow()).isLessThan(2);
  }

  @Test
  void givesNoneWhereTheShapeChanges() {
    assertThat(errors(TailForecastTest::turning, 1)).containsOnly(Double.NEGATIVE_INFINITY);
  }

  @Test
  void givesNoneWhereTheLevelIsThatOfABroadPeak() {
    Density twoPeaks =
        (time, a, b) -> {
          double distance = Math.hypot(a - 50 - 40 * time, b - 110);
          return distance < 15 ? 1e-3 : distance < 30 ? 1e-5 : distance < 40 ? 2e-6 : 0;
        };
    TailForecast forecast = new TailForecast();
    forecast.begin(pruned(twoPeaks, 1, 1), 1, 0.2);
    forecast.begin(pruned(twoPeaks, 1.2, 1), 1.2, 0.2);
    assertThat(forecast.exists()).isFalse();
  }

  @Test
  void aRepeatedAttemptIsNoFurtherHistory() {
    TailForecast forecast = new TailForecast();
    HandMadeStep step = pruned(TailForecastTest::gaussian, 1, 1);
    forecast.begin(step, 1, 0.2);
    forecast.begin(step, 1, 0.1);
    assertThat(forecast.probability(step, step.size() / 2)).isZero();
  }
}
