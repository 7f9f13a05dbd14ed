package epel.formula;

import static epel.formula.Fixtures.assertRefused;
import static epel.formula.Fixtures.frame;
import static epel.formula.Fixtures.withResponse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epel.EpelException;
import epel.formula.frame.ModelFrame;
import epel.formula.syntax.FormulaLimits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class FormulaErrorsTest {
  private static final Table TABLE = Fixtures.mixed();

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
          y ~ sxe                      => Did you mean sex?
          y ~ X                        => Did you mean x?
          y ~ income                   => Did you mean `Annual Income`?
          y ~ . - dya                  => Did you mean day?
          y ~ x | qqq                  => Its columns are y, x, z
          y ~ Annual Income            => back-quotes
          y ~ "Annual Income"          => write `Annual Income`
          y ~ sqr(x)                   => Did you mean sqrt()?
          y ~ ln(x)                    => Did you mean log()?
          y ~ x +                      => ends too soon
          y ~ x)                       => closes no bracket
          y ~ `x                       => quote is never closed
          y ~ x, z                     => Join terms with +
          y ~ d$x                      => '$' has no meaning
          y = x                        => needs a ~
          ~ x                          => needs a response
          1 ~ x                        => must name a column
          y ~ x ~ z                    => it has one
          y ~ x | z | w | g            => at most two bars
          y ~ x + w | x | z            => x is between the bars
          y ~ w | x | .                => a dot can only stand before the first
          y ~ w | x | z + offset(g)    => before the |
          y ~ cumsum(x)                => cumsum() is an R function that formulas here do not have
          y ~ sinh(x)                  => is an R function
          y ~ I(x %*% z)               => operator %*% is not available
          y ~ f %in% c("A", "b")       => I(f %in% c("A", "b"))
          y ~ z %% 2                   => Arithmetic goes inside I()
          y ~ I(f %in% c("a", "b"))    => never "a"
          y ~ I(z %in% 1:1e9)          => limit is 10000
          y ~ c(1, 2)                  => A list can only follow
          y ~ ns(x, knots = k)         => Write the values out
          y ~ ns(x, knots = 9)         => knot at 9, which is not strictly between
          y ~ ns(pmax(x, 4), 4)        => Too many values are tied
          y ~ bs(x, df = 2)            => df must be a whole number from 3 to 200
          y ~ ns(x, Boundary.knots=1)  => two finite numbers
          y ~ log(ns(x, 2))            => ns() cannot be used
          y ~ cut(x, c(1, 1, 5))       => both 1
          y ~ cut(x, c(10, 20))        => is in no level
          y ~ cut(x, 3, labels = 1:2)  => one label for each level
          y ~ cut(day, 3)              => not dates
          y ~ factor(f, c("a", "b"))   => never "a"
          y ~ factor(g, c(1, 2, 1))    => listed twice
          y ~ qlogis(x)                => between 0 and 1
          y ~ x + (1 | f)              => Epel.gee
          y ~ x + x^2                  => I(x^2)
          y ~ 2 * x                    => inside I()
          y ~ 1/x                      => inside I()
          y ~ x > 3                    => I(x > 3)
          y ~ I(1 < x < 3)             => Join two comparisons
          y ~ 0                        => No term is left
          y ~ y + x                    => also on the right
          y ~ x - offset(z)            => offset(-x)
          y ~ x:offset(z)              => only be added
          y ~ x | z + offset(w)        => before the |
          y ~ log()                    => lacks an argument
          y ~ exp(x, 2)                => too many arguments
          y ~ factor(f, ref = 1)       => relevel
          y ~ poly(x, 2.5)             => whole number from 1 to 20
          y ~ poly(g, 4)               => at least 5 clearly distinct values, but the rows used have 4
          y ~ scale(x - x)             => scale(x - x) would divide by zero
          y ~ log(factor(g))           => factor() cannot be used
          y ~ log(f)                   => row 1 has 'A'
          y ~ relevel(f, ref = "B")    => Its levels are A, b and c
          y ~ relevel(g, ref = 10)     => ref = "10"
          y ~ I(sex == "Male")         => never "Male"
          y ~ I(day > "1/2/2020")      => year-month-day
          y ~ I(x > 99)                => I(x > 99) has only one level, 'FALSE'
          y ~ log(z - 1)               => log(z - 1) is infinite in row 11
          y ~ w + scale(sqrt(w))       => scale(sqrt(w)) is undefined in row 1.
          y ~ I(log(w) > -1)           => undefined in row 1.
          y ~ I(x*1e200):I(z*1e200)    => is infinite in row 1.
          y ~ factor(`Annual Income`)  => id column
          """)
  void namesTheCauseAndTheMend(String formula, String message) {
    assertRefused(() -> frame(formula, TABLE), message);
  }

  @Test
  void caretSitsUnderTheFault() {
    assertThatThrownBy(() -> Formula.parse("y ~ log(x + z"))
        .hasMessage(
            """
            This bracket is never closed. Add a ')'.
            At position 8 of the formula:
              y ~ log(x + z
                     ^\
            """);
  }

  @Test
  void refusesPastEachLimit() {
    assertRefused(() -> Formula.parse(null), "empty");
    assertRefused(() -> Formula.parse("y ~ x" + " + x".repeat(5000)), "limit is 20000");
    for (String opening : List.of("(", "-", "!", "x^", "log(")) {
      assertRefused(() -> Formula.parse("y ~ " + opening.repeat(4000) + "x"), "limit is 50");
    }
    List<String> many = IntStream.range(0, 40).mapToObj(k -> "I(x + " + k + ")").toList();
    assertRefused(() -> frame("y ~ " + String.join("*", many), TABLE), "too many terms");
    assertRefused(() -> frame("y ~ (" + String.join("+", many) + ")^1e9", TABLE), "too many terms");
    assertRefused(() -> frame("y ~ poly(x, 20):poly(w, 20):poly(z, 6)", TABLE), "too many columns");
    Table levels = withResponse(IntColumn.create("x", IntStream.range(0, 5005).map(i -> i % 1001)));
    assertRefused(() -> frame("y ~ factor(x)", levels), "1001 levels", "limit is 1000");
    assertRefused(() -> FormulaLimits.requireRoom(Integer.MAX_VALUE, 2000), "-Xmx");
  }

  @Test
  void acceptsUpToTheLimits() {
    assertThat(frame("y ~ " + "(".repeat(50) + "x" + ")".repeat(50), TABLE).regressors().names())
        .containsExactly("(Intercept)", "x");
    assertThat(frame("y ~ 0 + I(z" + "+z".repeat(8999) + ")", TABLE).regressors().columns()[0][0])
        .isEqualTo(9000 * 8);
  }

  @Test
  void generatedAndMutatedTextThrowsNothingButEpelException() {
    Random random = new Random(1);
    TextGenerator generator = new TextGenerator(random);
    List<String> coefficients = List.of("(Intercept)", "x", "z", "log(x)", "x:z", "f", "");
    int accepted = 0;
    for (int trial = 0; trial < 2000; trial++) {
      String formula =
          generator.mutated(
              generator.expression(random.nextInt(2)) + " ~ " + generator.expression(3));
      String text = generator.mutated(generator.expression(2));
      accepted += survives(formula, () -> useFully(frame(formula, TABLE)));
      accepted += survives(text, () -> Hypothesis.parse(text, coefficients).holds(new double[7]));
      accepted += survives(text, () -> Quantity.parse(text, coefficients).value(new double[7]));
    }
    assertThat(accepted).isGreaterThan(150);
  }

  private static void useFully(ModelFrame frame) {
    for (double[] column : frame.regressors().columns()) {
      assertThat(Arrays.stream(column).allMatch(Double::isFinite)).isTrue();
    }
    survives("response", frame::numericResponse);
    survives("response", frame::binaryResponse);
    survives("no rows", () -> frame.coding().apply(TABLE.emptyCopy()));
    survives("curve", () -> frame.coding().apply(Fixtures.typicalAlong(frame, "x", 1, 2)));
  }

  private static int survives(String text, Runnable action) {
    try {
      action.run();
      return 1;
    } catch (EpelException refused) {
      return 0;
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }
}
