package epel;

import static epel.Examples.assertClose;
import static epel.Examples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epel.linalg.Vectors;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Counts, against the rows that they stand for. */
class CountsTest {
  private static final Table COUNTED =
      Examples.table(
              Examples.column("n", i -> i * i % 7),
              Examples.column("m", i -> i % 3),
              Examples.column("w", i -> 1 + i % 4 / 3.0),
              Examples.column("id", i -> Math.floorDiv(i, 3)),
              Examples.column("d", i -> Examples.Z[i] + Examples.X[i] + Examples.NOISE[i] / 2),
              Examples.column("event", i -> Examples.X[i] + 2 * Examples.NOISE[i] > 0 ? 1 : 0))
          .first(120);

  private static Table repeated(Table table, String column) {
    double[] counts = table.numberColumn(column).asDoubleArray();
    Table rows = table.emptyCopy();
    for (int i = 0; i < counts.length; i++) {
      for (int copy = 0; copy < counts[i]; copy++) {
        rows.addRow(i, table);
      }
    }
    return rows;
  }

  private static Stream<Function<Table, Model>> models() {
    return Stream.of(
        data -> Epel.linear("y ~ scale(x) + poly(z, 2) + ns(x * z, df = 3)", data).weights("w"),
        data -> Epel.linear("y ~ x", data).cluster("id"),
        data -> Epel.linear("y ~ x", data).controls("z"),
        data -> Epel.linear("y ~ x", data).absorb("id"),
        data ->
            Epel.logistic("event ~ x", data).constrain((row, theta) -> new double[] {row.get("z")}),
        data -> Epel.poisson("m ~ x", data),
        data -> Epel.iv("I(d + y - 2 * x) ~ d | x + z", data),
        data -> Epel.gee("y ~ x", data, "id").correlation(Correlation.EXCHANGEABLE),
        data ->
            Epel.gee("event ~ x", data, "id")
                .family(Family.BINOMIAL)
                .correlation(Correlation.EXCHANGEABLE)
                .liangZeger(),
        data ->
            Epel.moments(
                List.of("mu"),
                data,
                (row, theta) ->
                    new double[] {row.get("x") - theta[0], Math.pow(row.get("x") - theta[0], 3)}));
  }

  private static void assertAlike(Model counted, Model rows) {
    Examples.assertSameInference(counted, rows);
    Estimate estimate = rows.estimate();
    double[] off = Vectors.plus(estimate.coefficients(), 0.3, estimate.standardErrors());
    assertThat(counted.logElRatio(off)).isCloseTo(rows.logElRatio(off), within(1e-6));
    Fit found = counted.fit(Inference.laplace());
    Fit expected = rows.fit(Inference.laplace());
    assertClose(found.sd(), expected.sd(), expected.sd(), 1e-3);
    for (String column : List.of("se", "df")) {
      double[] truth = expected.calibrated().summary().doubleColumn(column).asDoubleArray();
      assertClose(
          found.calibrated().summary().doubleColumn(column).asDoubleArray(), truth, truth, 1e-4);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aFrequencyIsThatManyRows(Function<Table, Model> model) {
    assertAlike(model.apply(COUNTED).frequencies("n"), model.apply(repeated(COUNTED, "n")));
  }

  @Test
  void soItIsForAQuantileAndForTheFirstStage() {
    Model counted = Epel.quantile("y ~ x", COUNTED, 0.3).frequencies("n");
    Model rows = Epel.quantile("y ~ x", repeated(COUNTED, "n"), 0.3);
    Examples.assertSameInference(counted, rows);
    assertThat(counted.logElRatio(0.5, 2)).isCloseTo(rows.logElRatio(0.5, 2), within(1e-8));
    Function<Model, String> strength =
        model ->
            model
                .estimate()
                .toString()
                .lines()
                .filter(line -> line.startsWith("Endogenous"))
                .findFirst()
                .orElseThrow();
    assertThat(strength.apply(Epel.iv("y ~ d | z", COUNTED).frequencies("n")))
        .isEqualTo(strength.apply(Epel.iv("y ~ d | z", repeated(COUNTED, "n"))));
  }

  @Test
  void successesAndFailuresAreRowsOfEach() {
    Table successes = repeated(COUNTED, "n");
    Table failures = repeated(COUNTED, "m");
    successes.doubleColumn("event").set(successes.doubleColumn("event").isNotMissing(), 1.0);
    failures.doubleColumn("event").set(failures.doubleColumn("event").isNotMissing(), 0.0);
    Table trials = successes.append(failures);
    assertAlike(Epel.logistic("cbind(n, m) ~ x", COUNTED), Epel.logistic("event ~ x", trials));
    assertAlike(
        Epel.probit("cbind(n, m) ~ x", COUNTED).cluster("id"),
        Epel.probit("event ~ x", trials).cluster("id"));
    Fit fit = Epel.logistic("cbind(n, m) ~ x", COUNTED).fit();
    Fit expected = Epel.logistic("event ~ x", trials).fit();
    Accuracy.of(
            fit, expected.mean(), expected.sd(), expected.quantile(0.025), expected.quantile(0.975))
        .assertMeetsBar();
    assertThat(fit.rowsUsed()).isEqualTo(114);
    assertThat(fit.toString())
        .contains(
            "standing for " + trials.rowCount() + " observations; 6 rows dropped for a zero count");
  }

  /** With so many, the posterior of a proportion is normal with the binomial variance. */
  @Test
  void billionsCostNoMoreThanTheirRows() {
    Table table =
        Table.create(
            "poll", DoubleColumn.create("yes", 1.0, 0.0), DoubleColumn.create("n", 3e9, 1e9));
    Fit fit = Epel.linear("yes ~ 1", table).frequencies("n").fit();
    double sd = Math.sqrt(0.75 * 0.25 / 4e9);
    assertThat(fit.mean()[0]).isCloseTo(0.75, within(0.05 * sd));
    assertThat(fit.sd()[0]).isCloseTo(sd, withinPercentage(5));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void misusedCountsAreNamed() {
    assertRefused(
        () -> Epel.linear("y ~ x", COUNTED).frequencies("w").fit(),
        "whole number",
        "'w'",
        "row 2",
        ".weights(");
    assertRefused(() -> Epel.linear("y ~ x", COUNTED).frequencies("x").fit(), "cannot be negative");
    assertRefused(
        () -> Epel.logistic("cbind(n, m - n) ~ x", COUNTED).fit(),
        "m - n",
        "total less the successes");
    assertRefused(() -> Epel.linear("cbind(n, m) ~ x", COUNTED).fit(), "logistic or probit");
    assertRefused(() -> Epel.linear("y ~ cbind(n, m)", COUNTED).fit(), "whole response");
    assertRefused(
        () -> Epel.gee("y ~ x", COUNTED, "id").correlation(Correlation.AR1).frequencies("n").fit(),
        "one row for each time");
    assertThat(Epel.linear("y ~ x", COUNTED).weights("n").estimate().report().markdown())
        .contains(".frequencies(\"n\")");
    assertThat(Epel.linear("y ~ x", COUNTED).weights("w").estimate().toString())
        .doesNotContain("frequencies");
  }

  /** From R: Pearson's statistic for the first glm is 47.4 times its degrees of freedom. */
  @Test
  void countsThatVaryTooMuchDrawANote() {
    Table roads = Datasets.fatalities();
    Model deaths = Epel.logistic("cbind(fatal, pop - fatal) ~ beertax", roads);
    assertThat(deaths.estimate().report().markdown()).contains("vary 47.4 times as much");
    assertThat(deaths.cluster("state:year").estimate().report().markdown())
        .doesNotContain("times as much");
    Table even = Examples.table(Examples.column("s", i -> Math.rint(50 + 5 * Examples.NOISE[i])));
    assertThat(Epel.logistic("cbind(s, 100 - s) ~ x", even).estimate().report().markdown())
        .doesNotContain("times as much");
  }
}
