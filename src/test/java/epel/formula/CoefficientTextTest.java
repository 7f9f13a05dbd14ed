package epel.formula;

import static epel.formula.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoefficientTextTest {
  private static final List<String> NAMES =
      List.of(
          "(Intercept)",
          "educ",
          "exper",
          "I(exper^2)",
          "educ:exper",
          "poly(x, 2)1",
          "ethnicNon-white",
          "`Annual Income`",
          "exp",
          "I(x > 3)TRUE");
  private static final double[] THETA = {1, 0.05, 4, -0.5, 5, 6, 7, 8, 0, 10};

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -exper / (2 * I(exper^2))      ; 4
          I( exper ^ 2 ) + `I(exper^2)`  ; -1
          2*(Intercept) - `(Intercept)`  ; 1
          educ:exper - exper - 1         ; 0
          poly(x,2)1^2                   ; 36
          ethnicNon-white-exper          ; 3
          `Annual Income` / 2            ; 4
          exp(exp) + exp                 ; 1
          I(x>3)TRUE                     ; 10
          -exper^2 + log(exper, 2)       ; -14
          """)
  void quantitiesReadNamesAsPrinted(String text, double value) {
    assertThat(Quantity.parse(text, NAMES).value(THETA)).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          educ > 0                       ; true
          exper + 2 * educ > 4.2         ; false
          educ > 0 & exper < 1           ; false
          educ < 0 || !(exper < 1)       ; true
          0 < educ < 0.1                 ; true
          0 < exper < 2                  ; false
          I(exper^2)<-0.1                ; true
          exp > 1 & log(exp - 1) > 0     ; false
          """)
  void hypothesesHoldOrNot(String text, boolean holds) {
    assertThat(Hypothesis.parse(text, NAMES).holds(THETA)).isEqualTo(holds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          educ == 0                      ; probability zero
          educ = 0                       ; probability zero
          educ != 0                      ; probability zero
          eudc > 0                       ; Did you mean educ?
          Intercept > 0                  ; Did you mean (Intercept)?
          I(exper^3) > 0                 ; Did you mean I(exper^2)?
          exper:educ > 0                 ; The coefficients are
          educ                           ; needs a comparison
          educ & exper > 0               ; work on comparisons
          1 > 0                          ; names no coefficient
          log(-exper) > 0                ; undefined at exper = 4.000
          """)
  void badHypothesesAreExplained(String text, String message) {
    assertRefused(() -> Hypothesis.parse(text, NAMES).holds(THETA), message);
  }

  @Test
  void badQuantitiesAreExplained() {
    assertRefused(() -> Quantity.parse("educ > 0", NAMES), "not a number");
    assertRefused(() -> Quantity.parse("1 / exp", NAMES).value(THETA), "infinite at exp = 0");
  }
}
