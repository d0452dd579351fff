package org.fluxfsp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fluxfsp.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaParsingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2*3 - 8/4/2; 6
          -2^2; -4
          2^-1; 0.5
          2^3^2; 64
          10 - 3 - 2; 5
          -7 % 3; -1
          .5e1 + 1. + 2E-1; 6.2
          1 < 2 < 3; 1
          3 > 2 > 2; 0
          1 || 0 && 0; 1
          x > 2 and x != 4 or false; 1
          !x + not(0); 1
          xor(2, 3, 4) + and(1, 0) + or(0, 5) + implies(0, 0); 3
          piecewise(5, x > 20, 8, x < 100, 15); 8
          piecewise(5, x > 20); NaN
          log(exponentiale) + log(2, 8) + log10(100) + ln(1); 6
          root(3, 27) + sqrt(4) + pow(2, 3); 13
          min(3, 1, 2) + max(3, 1, 2) + abs(-1) + ceil(1.2) + floor(1.8); 8
          quotient(-7, 2) + rem(7, 2) + factorial(4); 22
          sinh(arcsinh(x)) + cosh(arccosh(x)) + tanh(arctanh(0.5)); 6.5
          sec(arcsec(x)) + csc(arccsc(x)) + cot(arccot(x)); 9
          sech(arcsech(0.5)) + csch(arccsch(x)) + coth(arccoth(x)); 6.5
          cos(pi) + time; 6
          end + in + Pi + gamma; 12
          """)
  void evaluates(String text, double expected) {
    assertThat(Models.formula(text).evaluate(symbol -> 3, 7)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          X = 3; ==
          2 X; '*'
          X**2; ^
          (X + 1; never closed
          X >; end of the text
          X > 1 & Y > 1; &&
          sqrtt(X); sqrt'
          exp(1, 2); 2 arguments
          1e999; too large
          delay(X, 1); delay is not supported
          normal(0, 1); random draw
          """)
  void refuses(String text, String named) {
    assertThatThrownBy(() -> Models.formula(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(text, named);
  }

  @Test
  void longSumsAndProductsKeepTheirValue() {
    assertThat(Models.formula("x" + " - x + 2*x".repeat(5_000)).evaluate(x -> 1, 0))
        .isEqualTo(5_001);
    assertThat(Models.formula("x" + "/x*x/x*x/1".repeat(2_000)).evaluate(x -> 2, 0)).isEqualTo(2);
  }
}
