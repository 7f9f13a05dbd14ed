package epel;

import static epel.Examples.assertClose;
import static epel.Examples.assertRefused;
import static epel.Examples.assertSameInference;
import static epel.Examples.assertWarns;
import static epel.Examples.column;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class OwnConstraintsTest {
  private static final Constraints MEAN_AND_VARIANCE =
      (row, theta) ->
          values(row.get("y") - theta[0], Math.pow(row.get("y") - theta[0], 2) - theta[1]);

  private static double[] standardised(Table data, String name) {
    DoubleColumn raw = data.numberColumn(name).asDoubleColumn();
    return raw.subtract(raw.mean()).divide(raw.standardDeviation()).asDoubleArray();
  }

  private static void assertMeetsBar(Model own, ReferenceCase reference) {
    ReferenceCase.Answers answers = reference.answers();
    answers
        .logElRatio()
        .forEach(
            point ->
                assertThat(own.logElRatio(point.theta())).isCloseTo(point.value(), within(1e-8)));
    Model model = own.prior(Prior.normal(0, answers.priorSd()));
    Accuracy.assertSeedsMeetBar(
        seed -> {
          Fit fit = model.seed(seed).fit();
          assertThat(fit.warnings()).noneMatch(warning -> warning.contains("too weak"));
          return Accuracy.of(fit, answers);
        });
  }

  @Test
  void mrozByHandMeetsTheBar() {
    Table data = Datasets.mroz();
    data.addColumns(data.numberColumn("wage").logN().setName("y"));
    Constraints iv =
        (row, theta) -> {
          double exper = row.get("exper");
          double e =
              row.get("y")
                  - theta[0]
                  - theta[1] * row.get("educ")
                  - theta[2] * exper
                  - theta[3] * exper * exper;
          return values(
              e, e * row.get("fatheduc"), e * row.get("motheduc"), e * exper, e * exper * exper);
        };
    assertMeetsBar(
        Epel.moments(List.of("a", "educ", "exper", "exper2"), data, iv), ReferenceCase.MROZ_RAW);
  }

  @Test
  void oringsByHandMeetsTheBarThoughItsOddsOverflowFarOut() {
    Table data = Datasets.orings();
    data.addColumns(DoubleColumn.create("t", standardised(data, "temperature")));
    Constraints logistic =
        (row, theta) -> {
          double odds = Math.exp(theta[0] + theta[1] * row.get("t"));
          double e = row.get("damaged") - odds / (1 + odds);
          return values(e, e * row.get("t"));
        };
    Model model = Epel.moments(List.of("a", "b"), data, logistic);
    assertMeetsBar(model, ReferenceCase.ORINGS);
    assertThat(model.logElRatio(1000, 0)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void aStepFunctionIsFoundFromFarAndMeetsTheBar() {
    Constraints median =
        (row, theta) -> {
          double side = row.get("foodexp") < theta[0] + theta[1] * row.get("income") ? 0.5 : -0.5;
          return values(side, side * row.get("income"));
        };
    Model model = Epel.moments(List.of("a", "b"), Datasets.engel(), median).start(1e4, -30);
    Accuracy.of(model.prior(Prior.normal(0, 1000)).fit(), ReferenceCase.ENGEL.answers())
        .assertMeetsBar();
    assertClose(model.estimate().coefficients(), values(81.4822, 0.560181), values(30, 0.04), 0.2);
    assertRefused(() -> model.fit(Inference.hmc()), "metropolis");
  }

  @Test
  void aMedianHasTheIntervalAndTestOfItsOrderStatistics() {
    double[] sorted = table().doubleColumn("y").asDoubleArray();
    Arrays.sort(sorted);
    Model own =
        Epel.moments(
            List.of("m"), table(), (row, theta) -> values(row.get("y") < theta[0] ? 1 : -1));
    for (Model model : List.of(own, Epel.quantile("y ~ 1", table(), 0.5))) {
      String name = model.names().get(0);
      // With k of 200 below, -2 log R = 2 k log(k / 100) + 2 (200 - k) log(2 - k / 100), which is
      // under 3.84 for k from 87 to 113.
      assertThat(model.estimate().interval(name, 0.95))
          .containsExactly(values(sorted[86], sorted[113]), within(0.003));
      assertThat(model.estimate().test(name, (sorted[79] + sorted[80]) / 2).statistic())
          .isCloseTo(160 * Math.log(0.8) + 240 * Math.log(1.2), within(1e-8));
    }
  }

  @Test
  void aSmoothAndASteppedConstraintTogetherAreFoundFromFar() {
    Model model =
        Epel.moments(
            List.of("m"),
            table(),
            (row, theta) -> values(row.get("y") - theta[0], row.get("y") < theta[0] ? 1 : -1));
    double highest =
        IntStream.range(0, 1000)
            .mapToDouble(i -> model.logElRatio(0.5 + i / 1000.0))
            .max()
            .orElseThrow();
    LikelihoodRatio test = model.start(-500).estimate().overIdentification();
    assertThat(test.df()).isEqualTo(1);
    assertThat(test.statistic()).isCloseTo(-2 * highest, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "1, -1e6, 1e9", "1, 1e3, 1e-3", "1e-9, 0, 0", "1e14, 0, 0"})
  void scaleAndStartDoNotMatter(double scale, double mean, double variance) {
    DoubleColumn y = table().doubleColumn("y").multiply(scale);
    Model model =
        Epel.moments(List.of("mu", "var"), Table.create("t", y.setName("y")), MEAN_AND_VARIANCE)
            .bounds("var", 0, Examples.INFINITY)
            .start(mean, variance);
    double[] expected = values(y.mean(), y.populationVariance());
    assertClose(model.estimate().coefficients(), expected, expected, 1e-6);
  }

  @Test
  void aBoundedVarianceMatchesQuadrature() {
    Model model =
        Epel.moments(List.of("mu", "var"), table().first(25), MEAN_AND_VARIANCE)
            .bounds("var", 0, Examples.INFINITY);
    new Quadrature(
            model,
            (mu, variance) -> -(mu * mu + variance * variance) / 200,
            values(-2, 4),
            values(0, 20))
        .assertMatches(model.prior(Prior.normal(0, 10)).fit());
    assertThat(model.logElRatio(1, -1)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void aFunctionThatFailsOrIsLevelAtZeroNeedsNoStart() {
    DoubleColumn y = table().doubleColumn("y");
    Constraints standardised =
        (row, theta) -> {
          double z = (row.get("y") - theta[0]) / theta[1];
          return values(z, z * z - 1);
        };
    assertThat(Epel.moments(List.of("mu", "sd"), table(), standardised).estimate().coefficients())
        .containsExactly(values(y.mean(), Math.sqrt(y.populationVariance())), within(1e-6));
    Constraints gamma =
        (row, theta) ->
            values(
                row.get("y") - theta[0] * theta[1],
                Math.pow(row.get("y"), 2) - theta[0] * (theta[0] + 1) * theta[1] * theta[1]);
    assertThat(Epel.moments(List.of("shape", "scale"), table(), gamma).estimate().coefficients())
        .containsExactly(
            values(y.mean() * y.mean() / y.populationVariance(), y.populationVariance() / y.mean()),
            within(1e-5));
  }

  @Test
  void sideInformationCanBeAnInstrument() {
    Model side =
        Epel.linear("y ~ x", table())
            .constrain(
                (row, theta) ->
                    values(row.get("z") * (row.get("y") - theta[0] - theta[1] * row.get("x"))));
    assertSameInference(side, Epel.iv("y ~ x | x + z", table()));
  }

  @Test
  void aKnownMeanSharpensTheFitAndAWrongOneIsRejected() {
    Model mean = Epel.linear("y ~ 1", table());
    Fit informed = mean.constrain((row, theta) -> values(row.get("x"))).fit();
    // Given x, only the noise is left, whose sd is one.
    assertThat(informed.sd()[0]).isCloseTo(1 / Math.sqrt(Examples.ROWS), withinPercentage(12));
    assertThat(informed.warnings()).isEmpty();
    assertWarns(
        mean.constrain((row, theta) -> values(row.get("x") - 0.5)).estimate().warnings(),
        "reject the constraints",
        "on 1 df",
        "side information");
  }

  @Test
  void rowsAreDroppedOnlyWhereAMissingCellIsRead() {
    Table data = table(column("v", i -> i < 6 ? Double.NaN : Examples.Z[i]));
    Model own =
        Epel.moments(
            List.of("m"),
            data,
            (row, theta) -> values(row.text("g").equals("a") ? row.get("v") - theta[0] : 0));
    assertThat(own.estimate().toString())
        .contains("198 rows; 2 rows dropped for missing values (2 in v)");
    Constraints side = (row, theta) -> values(row.get("v"));
    assertSameInference(
        Epel.linear("y ~ x", data).constrain(side),
        Epel.linear("y ~ x", data.dropRange(0, 6)).constrain(side));
  }
}
