package org.fluxfsp.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class AblationTest {
  @Test
  void theGateStaysOpenOnlyWhereFluxCounts() {
    PrintStream standard = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Ablation.main(new String[] {"models/bottleneck.ant"});
    } finally {
      System.setOut(standard);
    }

    double[] means =
        printed
            .toString(UTF_8)
            .lines()
            .mapToDouble(line -> Double.parseDouble(line.split(" ")[1]))
            .toArray();
    assertThat(means).containsExactly(new double[] {4.97838, 0, 4.97838}, within(1e-4));
  }
}
