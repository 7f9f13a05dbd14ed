package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.assertWarns;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class PriorsTest {
  private static final Table DATA = Datasets.linear2();

  /** The intercept is 0.60 (se 0.12) and the slope 0.90 (se 0.11). */
  private static final Model LINE =
      Epel.linear("y ~ x1", DATA).prior(Prior.uniform(-Examples.INFINITY, Examples.INFINITY));

  private static final double[] INTERCEPTS = values(-0.3, 1.5);

  private static Fit assertPosterior(
      Model model, Prior slope, DoubleUnaryOperator logPrior, double from, double to) {
    Fit fit = model.prior("x1", slope).fit();
    new Quadrature(model, (a, b) -> logPrior.applyAsDouble(b), INTERCEPTS, values(from, to))
        .assertMatches(fit);
    return fit;
  }

  private static DoubleUnaryOperator studentT(double df, double location, double scale) {
    return b -> -(df + 1) / 2 * Math.log1p(Math.pow((b - location) / scale, 2) / df);
  }

  @Test
  void weakPriorsAreRightAndDrawNoWarning() {
    assertThat(
            assertPosterior(LINE, Prior.studentT(3, 0, 1), studentT(3, 0, 1), 0.2, 1.6).warnings())
        .isEmpty();
    assertThat(
            assertPosterior(LINE, Prior.uniform(0, Examples.INFINITY), b -> 0, 0.2, 1.6).warnings())
        .isEmpty();
    assertThat(
            assertPosterior(
                    LINE, Prior.custom(b -> -2 * Math.abs(b[0])), b -> -2 * Math.abs(b), 0.2, 1.6)
                .warnings())
        .isEmpty();
  }

  @Test
  void anInformativeStudentT() {
    assertWarns(
        assertPosterior(LINE, Prior.studentT(4, 0.7, 0.05), studentT(4, 0.7, 0.05), 0.3, 1.4)
            .warnings(),
        "prior drives",
        "x1");
  }

  @ParameterizedTest
  @CsvSource({
    "0.85, 1, 0.85, 1",
    "1.4, Infinity, 1.4, 1.65",
    "-5, 0.4, 0.15, 0.4",
    "0.9, 0.900001, 0.9, 0.900001"
  })
  void aUniformThatCuts(double lower, double upper, double from, double to) {
    assertWarns(
        assertPosterior(LINE, Prior.uniform(lower, upper), b -> 0, from, to).warnings(),
        "prior drives",
        "x1");
  }

  @Test
  void aCustomPriorThatCuts() {
    Prior above = Prior.custom(b -> b[0] > 0.95 ? 0 : Double.NEGATIVE_INFINITY);
    assertWarns(assertPosterior(LINE, above, b -> 0, 0.95, 1.5).warnings(), "prior drives", "x1");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.05, -0.1, 0.45, conflicts",
    "20, 1, 0.5, 1.8, conflicts",
    "0.8, 1e-5, 0.79994, 0.80006, drives"
  })
  void aNormalThatIsFarOrTight(double mean, double sd, double from, double to, String verb) {
    Fit fit =
        assertPosterior(
            LINE, Prior.normal(mean, sd), b -> -Math.pow((b - mean) / sd, 2) / 2, from, to);
    assertWarns(fit.warnings(), "prior " + verb, "x1");
  }

  @Test
  void aFarPriorOnAStepFunction() {
    Model median = Epel.quantile("y ~ x1", DATA, 0.5).prior(Prior.uniform(-9, 9));
    assertWarns(
        assertPosterior(median, Prior.normal(0, 0.05), b -> -200 * b * b, -0.2, 0.4).warnings(),
        "prior conflicts");
  }

  @Test
  void multivariateNormalFollowsTheOrderOfItsNames() {
    Prior joint =
        Prior.multivariateNormal(values(1, 0.5), new double[][] {{0.04, 0.03}, {0.03, 0.09}});
    DoubleBinaryOperator logPrior =
        (a, b) ->
            -(0.09 * (b - 1) * (b - 1) - 0.06 * (b - 1) * (a - 0.5) + 0.04 * (a - 0.5) * (a - 0.5))
                / 0.0054;
    new Quadrature(LINE, logPrior, INTERCEPTS, values(0.3, 1.5))
        .assertMatches(LINE.prior(List.of("x1", "(Intercept)"), joint).fit());
  }

  @Test
  void aPriorThatCanMakeTwoPeaksIsReported() {
    Prior spikeAndSlab =
        Prior.custom(
            b ->
                Math.log(
                    Math.exp(-b[0] * b[0] / 2)
                        + 1e3 * Math.exp(-Math.pow((b[0] - 0.5) / 0.02, 2))));
    for (Prior prior :
        List.of(Prior.studentT(3, 0.3, 0.01), Prior.studentT(1, 0.7, 1e-5), spikeAndSlab)) {
      assertWarns(LINE.prior("x1", prior).fit(Inference.laplace()).warnings(), "x1", "second peak");
    }
  }

  @Test
  void aFarPriorWinsWhereTheLikelihoodLevelsOff() {
    // The log likelihood falls by about 40 in all, and this log prior by 5,000 at the estimate.
    Fit fit =
        Epel.iv("log(wage) ~ educ | fatheduc", Datasets.mroz())
            .prior(Prior.normal(0, 1e6))
            .prior("educ", Prior.normal(1000, 10))
            .fit();
    assertThat(fit.mean("educ")).isCloseTo(1000, within(0.6));
    assertThat(fit.sd("educ")).isCloseTo(10, within(0.5));
    assertWarns(fit.warnings(), "prior conflicts", "educ");
  }

  @Test
  void theDefaultIsZellnersPriorAboutTheConstantFit() {
    Table few = DATA.first(12);
    double[] x = few.doubleColumn("x1").asDoubleArray();
    DoubleColumn y = few.doubleColumn("y");
    double mean = y.mean();
    double variance = 100 * y.populationVariance();
    Model model = Epel.linear("y ~ x1", few);
    DoubleBinaryOperator logPrior =
        (a, b) ->
            -Arrays.stream(x).map(v -> Math.pow(a + b * v - mean, 2)).average().orElseThrow()
                / (2 * variance);
    new Quadrature(model, logPrior, values(-2, 3), values(-1.5, 4)).assertMatches(model.fit());
  }

  @Test
  void theLastPriorOnATermStandsAndTheSummarySaysSo() {
    Model model =
        LINE.prior("x1", Prior.normal(5, 1))
            .prior("x1", Prior.studentT(3, 0, 2.5))
            .prior(Prior.normal(0, 10));
    assertThat(model.fit(Inference.laplace()).toString())
        .contains("x1: Student t(df 3, location 0, scale 2.5); the rest: normal(mean 0, sd 10)");
  }

  @Test
  void badPriorsAreRefused() {
    assertRefused(() -> Prior.normal(0, 0), "sd must be a positive number");
    assertRefused(
        () -> Prior.multivariateNormal(values(0, 0), new double[][] {{1, 2}, {2, 1}}),
        "positive definite");
    assertRefused(
        () -> LINE.prior(Prior.multivariateNormal(values(0), new double[][] {{1}})).fit(),
        "1 mean",
        "2 coefficients");
    assertRefused(() -> LINE.prior("x", Prior.normal(0, 1)).fit(), "'x'", "x1");
    assertRefused(() -> LINE.prior("x1", Prior.custom(b -> Math.log(-b[0]))).fit(), "NaN", "x1 = ");
    assertRefused(
        () -> LINE.prior("x1", Prior.custom(b -> b[1])).fit(), "custom prior failed", "x1 = ");
    assertRefused(() -> LINE.prior(Prior.uniform(1e3, 2e3)).fit(), "empty support", "prior");
  }

  @Test
  void aLaterPriorReplacesAnEarlierOneHoweverTheNameIsSpaced() {
    Model model = Epel.linear("log(wage) ~ exper + I(exper^2)", Datasets.mroz());
    Model later = model.prior("I(exper ^ 2)", Prior.normal(0, 0.01));
    Model both =
        model.prior("I(exper^2)", Prior.normal(5, 1)).prior("I(exper ^ 2)", Prior.normal(0, 0.01));
    assertThat(both.fit(Inference.laplace()).toString())
        .isEqualTo(later.fit(Inference.laplace()).toString());
  }
}
