package org.fluxfsp.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel changes in mid-run, so the two must agree to the bit. */
class KernelTest {
  private static final int LANES = Kernel.LANES;
  private static final int LENGTH = 64 * LANES;
  private static final Kernel SCALAR = Kernels.scalar();
  private static final Kernel VECTOR = Kernels.vector().orElseThrow();

  private final Random random = new Random(1);
  private final double[] x = numbers();
  private final double[] z = numbers();
  private final double[] rates = numbers();
  private final double[] exit = numbers();

  private double[] numbers() {
    return random.doubles(LENGTH, -1, 1).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 37})
  void productsFollowTheirFormulaInTheirRangeAlone(int blocks) {
    int from = 3 * LANES;
    int to = from + blocks * LANES;
    long[] entries = new long[9 * blocks];
    double[] expected = new double[LENGTH];
    for (int row = from, at = 0; row < to; row += LANES) {
      for (int left = 1 + random.nextInt(9); left > 0; left--) {
        int source = random.nextInt(LENGTH - LANES);
        int place = random.nextInt(LENGTH - LANES);
        entries[at++] = Kernel.entry(source, place) | (left == 1 ? Kernel.LAST : 0);
        for (int lane = 0; lane < LANES; lane++) {
          expected[row + lane] += 0.7 * x[source + lane] * rates[place + lane];
        }
      }
    }
    for (int i = from; i < to; i++) {
      expected[i] += (0.3 - 0.7 * exit[i]) * x[i] - 2 * z[i];
    }
    double[] scalar = new double[LENGTH];
    double[] vector = new double[LENGTH];
    SCALAR.multiply(from, to, entries, rates, exit, 0.3, 0.7, x, -2, z, scalar);
    VECTOR.multiply(from, to, entries, rates, exit, 0.3, 0.7, x, -2, z, vector);
    assertThat(scalar).containsExactly(expected, within(1e-14)).isEqualTo(vector);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 37})
  void aMixWritesItsRangeAlone(int blocks) {
    int to = LANES + blocks * LANES;
    double[] expected = exit.clone();
    for (int i = LANES; i < to; i++) {
      expected[i] = 2.1 * x[i] + 3.1 * z[i] - 0.7 * exit[i];
    }
    for (Kernel kernel : new Kernel[] {SCALAR, VECTOR}) {
      double[] y = exit.clone();
      kernel.mix(LANES, to, 2.1, x, 3.1, z, -0.7, y, y);
      assertThat(y).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 37})
  void sumsAreKeptLaneByLane(int blocks) {
    int to = LANES + blocks * LANES;
    double dot = 0;
    double squares = 0;
    for (int i = LANES; i < to; i++) {
      dot += x[i] * z[i];
      squares += Math.pow(2 * x[i] + 3 * z[i] - exit[i], 2);
    }
    double[] scalar = new double[2 * LANES];
    double[] vector = new double[2 * LANES];
    double[] scalarTarget = exit.clone();
    double[] vectorTarget = exit.clone();
    SCALAR.dot(LANES, to, x, z, scalar, 0);
    VECTOR.dot(LANES, to, x, z, vector, 0);
    SCALAR.combine(
        LANES, to, 2, x, 3, z, -1, scalarTarget, scalarTarget, scalarTarget, scalar, LANES);
    VECTOR.combine(
        LANES, to, 2, x, 3, z, -1, vectorTarget, vectorTarget, vectorTarget, vector, LANES);
    assertThat(vector).isEqualTo(scalar);
    assertThat(vectorTarget).isEqualTo(scalarTarget);
    assertThat(Arrays.stream(scalar, 0, LANES).sum()).isCloseTo(dot, within(1e-12));
    assertThat(Arrays.stream(scalar, LANES, 2 * LANES).sum()).isCloseTo(squares, within(1e-10));
  }
}
