package org.fluxfsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class DistributionTest {
  private static final Offset<Double> EXACT = within(1e-15);

  /** Half of the mass is lost. Divided by it, the weights are 1/4, 1/4 and 1/2. */
  private final Distribution half =
      Distribution.builder(List.of("X", "Y"))
          .add(0.125, 0, 4)
          .add(0.125, 2, 4)
          .add(0.25, 2, 0)
          .build();

  @Test
  void momentsAreOfTheDistributionDividedByItsMass() {
    assertThat(half.mass()).isEqualTo(0.5);
    assertThat(half.mean("X")).isCloseTo(1.5, EXACT);
    assertThat(half.sd("Y")).isCloseTo(2, EXACT);
    assertThat(half.covariance("X", "X")).isCloseTo(0.75, EXACT);
    assertThat(half.covariance("X", "Y")).isCloseTo(-1, EXACT);
  }

  @Test
  void probabilitiesAreNotRescaled() {
    assertThat(half.marginal("X").counts()).containsExactly(0, 2);
    assertThat(half.marginal("X").probabilities()).containsExactly(0.125, 0.375);
    assertThat(half.marginal("X").probability(1)).isZero();
    assertThat(half.joint("Y").size()).isEqualTo(2);
    assertThat(half.probability(state -> state.count("Y") > state.count("X"))).isEqualTo(0.25);
  }

  @Test
  void largeCountsLoseNoDigits() {
    Distribution far =
        Distribution.builder(List.of("X")).add(0.5, 999_999_998).add(0.5, 1_000_000_000).build();
    assertThat(far.mean("X")).isEqualTo(999_999_999);
    assertThat(far.sd("X")).isEqualTo(1);
  }

  @Test
  void distanceMatchesSpeciesByName() {
    Distribution other =
        Distribution.builder(List.of("Y", "X")).add(0.25, 0, 2).add(0.5, 7, 7).build();
    assertThat(half.distanceTo(other)).isCloseTo(0.75, EXACT);
    assertThatThrownBy(() -> half.distanceTo(other.joint("X"))).isInstanceOf(InputException.class);
  }

  @Test
  void anUnknownSpeciesIsNamed() {
    assertThatThrownBy(() -> half.marginal("x"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'x'");
  }
}
