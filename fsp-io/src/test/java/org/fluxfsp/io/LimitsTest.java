package org.fluxfsp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxfsp.io.Reading.assertRefused;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static String withLaw(String law) {
    return "X = 1; => X; " + law;
  }

  private static String functions(int count, String body) {
    StringBuilder text = new StringBuilder("function f0(x) x end\n");
    for (int i = 1; i <= count; i++) {
      text.append("function f" + i + "(x) " + body.replace("f", "f" + (i - 1)) + " end\n");
    }
    return text.toString();
  }

  @Test
  void nestingUpToTheLimitIsRead() {
    assertThat(Reading.of(withLaw("(1 + ".repeat(200) + "X" + ")".repeat(200))).rates())
        .containsExactly(201);
    assertThat(Reading.of("X = 1; Y = 0; X -> Y; " + "- ".repeat(990) + "X").rates())
        .containsExactly(1);
    assertThat(
            Reading.of(
                    SbmlTest.withLaw(
                        "<apply><abs/>".repeat(990) + "<cn>2</cn>" + "</apply>".repeat(990)))
                .rates())
        .containsExactly(2);
  }

  @Test
  void deeperNestingIsRefused() {
    assertRefused(withLaw("(".repeat(100_000) + "X" + ")".repeat(100_000)), "200 levels");
    assertRefused(withLaw("!".repeat(5_000) + "X"), "1000 levels");
    assertRefused(withLaw("X^".repeat(5_000) + "X"), "1000 levels");
    assertRefused(
        SbmlTest.withLaw("<apply><abs/>".repeat(5_000) + "<cn>2</cn>" + "</apply>".repeat(5_000)),
        "limit");
  }

  @Test
  void functionsAndRulesThatBlowUpAreRefused() {
    assertRefused(functions(60, "f(x + x)") + withLaw("f60(X)"), "200000 terms");
    assertRefused(functions(60, "f(f(x))") + withLaw("f60(X)"), "2000000 terms");
    assertRefused(functions(150, "f(x)") + withLaw("f150(X)"), "100 levels");
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "\nr" + (i + 1) + " := r" + i + " + r" + i)
            .collect(Collectors.joining());
    assertRefused(withLaw("r60; r0 := X") + doubling, "200000 terms");
    assertRefused(
        functions(15, "f(x + x)") + withLaw("1") + "\n=> X; f15(X)".repeat(1_000), "2000000 terms");
  }

  @Test
  void oversizedTextIsRefused() {
    assertRefused(withLaw("X+".repeat(300_000) + "X"), "500000 words");
    assertRefused(withLaw("k".repeat(2_000)), "1000 characters");
  }
}
