package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.assertSameInference;
import static epel.Examples.assertWarns;
import static epel.Examples.column;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

class AwkwardDataTest {
  @Test
  void oneMaskCoversEveryColumnAndClustersComeAfterIt() {
    Table full =
        table(
            column("v", i -> Examples.X[i] + Examples.Z[i]),
            column("id", i -> Math.floor(i / 2.0)));
    Table data = full.copy();
    Map.of("y", 0, "x", 1, "v", 5, "id", 9)
        .forEach((name, row) -> data.doubleColumn(name).setMissing(row));
    data.doubleColumn("y").setMissing(5);
    data.doubleColumn("z").setMissing(20);
    Model model = Epel.iv("y ~ x | v", data).cluster("id");
    assertSameInference(model, Epel.iv("y ~ x | v", full.dropRows(0, 1, 5, 9)).cluster("id"));
    Fit fit = model.fit(Inference.laplace());
    assertThat(fit.rowsUsed()).isEqualTo(196);
    assertThat(fit.report().markdown())
        .contains(
            "196 rows in 99 clusters of id; 4 rows dropped for missing values (2 in y, 1 in x, 1 in"
                + " v and 1 in id)");
  }

  @Test
  void zeroWeightsAreDroppedAndCounted() {
    Table data =
        table(
            column("w", i -> i == 1 ? Double.NaN : i % 10),
            column("v", i -> i % 10 == 0 ? -1 : 1 + i));
    Model model = Epel.linear("log(v) ~ x", data).weights("w");
    assertSameInference(
        model,
        Epel.linear("log(v) ~ x", data.where(data.doubleColumn("w").isPositive())).weights("w"));
    assertThat(model.estimate().report().markdown())
        .contains(
            "179 rows, weighted by w; 21 rows dropped for missing values (1 in w) or a zero weight"
                + " (20)");
    Model own =
        Epel.moments(List.of("m"), data, (row, theta) -> values(Math.log(row.get("v")) - theta[0]));
    assertSameInference(own.weights("w"), Epel.linear("log(v) ~ 1", data).weights("w"));
    assertRefused(() -> model.weights("v").fit(), "negative", "'v'", "row 1");
    assertRefused(
        () -> Epel.linear("y ~ x", table(column("w", i -> 0))).weights("w").fit(),
        "No weight",
        "'w'");
  }

  @Test
  void valuesThatAreNotFiniteNameTheTermAndTheRow() {
    Table data =
        table(column("wage", i -> i == 4 || i == 8 ? 0 : 1 + i), column("v", i -> 1.0 / (i - 11)));
    assertRefused(() -> Epel.linear("log(wage) ~ x", data).fit(), "log(wage)", "row 5");
    assertRefused(() -> Epel.linear("y ~ v", data).fit(), "v", "infinite", "row 12");
    assertRefused(() -> Epel.poisson("y ~ x", data).fit(), "zero or more", "row");
  }

  @ParameterizedTest
  @CsvSource({"1e14, 1", "1e-9, 1e7", "1, 1e-9"})
  void unitsDoNotChangeTheInference(double xUnit, double yUnit) {
    Table data = table();
    data.addColumns(
        data.doubleColumn("x").multiply(xUnit).setName("u"),
        data.doubleColumn("y").multiply(yUnit).setName("v"));
    Fit plain = Epel.linear("y ~ x", data).fit();
    Fit scaled = Epel.linear("v ~ u", data).fit();
    assertThat(scaled.mean("u") * xUnit / yUnit).isCloseTo(plain.mean("x"), withinPercentage(0.1));
    assertThat(scaled.sd("u") * xUnit / yUnit).isCloseTo(plain.sd("x"), withinPercentage(2));
    assertThat(scaled.warnings()).isEmpty();
  }

  @Test
  void aYearAndItsSquareFitAsTheCentredYearDoes() {
    Table data = table(column("year", i -> 1990 + i % 30));
    Fit raw = Epel.linear("y ~ year + I(year^2)", data).fit();
    Fit centred = Epel.linear("y ~ I(year - 2005) + I((year - 2005)^2)", data).fit();
    assertThat(raw.mean()[2]).isCloseTo(centred.mean()[2], within(0.05 * centred.sd()[2]));
    assertThat(raw.sd()[2]).isCloseTo(centred.sd()[2], withinPercentage(4));
    assertThat(raw.warnings()).isEmpty();
  }

  @Test
  void aliasedTermsAreNamedAndVanishedLevelsDropped() {
    Table data =
        table(
            column("k", i -> 3),
            column("sum", i -> Examples.X[i] + Examples.Z[i]),
            column("v", i -> i % 3 == 1 ? Double.NaN : Examples.Z[i]),
            column("once", i -> i == 5 ? 1 : 0));
    assertRefused(() -> Epel.linear("y ~ x + k", data).fit(), "k is constant");
    assertRefused(
        () -> Epel.linear("y ~ x + z + sum", data).fit(), "sum is a linear combination of x and z");
    assertRefused(() -> Epel.linear("sum ~ x + z", data).fit(), "fit sum exactly");
    assertRefused(() -> Epel.linear("y ~ x + once", data).fit(), "once", "empty support");
    assertThat(Epel.linear("y ~ g + v", data).names()).containsExactly("(Intercept)", "gc", "v");
  }

  @Test
  void tooFewRowsGiveBothCounts() {
    assertRefused(
        () -> Epel.linear("y ~ x + z", table().first(3)).fit(), "3 constraints", "3 rows");
    assertRefused(
        () -> Epel.linear("y ~ v", table(column("v", i -> i < 2 ? i : Double.NaN))).fit(),
        "2 rows",
        "198 in v");
  }

  @Test
  void aRareEventOrUnevenWeightsMakeASmallSample() {
    Table data =
        table(
            column("rare", i -> i < 3 ? 1 : 0),
            column("w", i -> i < 4 ? 1e4 : 1),
            column("mild", i -> 1 + i % 9));
    assertWarns(Epel.logistic("rare ~ x", data).estimate().warnings(), "only 3 of the 200 rows");
    assertWarns(
        Epel.linear("y ~ x", data).weights("w").estimate().warnings(),
        "x rests on about 2 of the 200 rows",
        "uneven weights");
    assertThat(Epel.linear("y ~ x", data).weights("mild").estimate().warnings()).isEmpty();
  }

  @Test
  void namesAreCheckedAtOnce() {
    Table data = table(column("Annual Income", i -> Examples.Z[i]));
    assertRefused(() -> Epel.linear("y ~ `Anual Income`", data), "Did you mean `Annual Income`?");
    assertRefused(() -> Epel.linear("y ~ log(x", data), "never closed", "position 8");
    assertRefused(() -> Epel.linear("y ~ x", data).cluster("G"), "Did you mean g?");
    assertSameInference(Epel.linear("y ~ `Annual Income`", data), Epel.linear("y ~ z", data));
  }

  @Test
  void aBinaryResponseMayHaveAnyTwoLabels() {
    DoubleColumn event = column("b", i -> Examples.X[i] + Examples.NOISE[i] > 0 ? 1 : 0);
    Table data =
        table(
            event,
            Examples.labels("answer", i -> event.getDouble(i) > 0 ? "yes" : "no"),
            Examples.labels("state", i -> event.getDouble(i) > 0 ? "ill" : "healthy"),
            BooleanColumn.create("flag", event.isPositive(), Examples.ROWS));
    Map.of("b", "1", "answer", "yes", "state", "ill", "flag", "TRUE")
        .forEach(
            (name, label) -> {
              Model model = Epel.logistic(name + " ~ x", data);
              assertSameInference(model, Epel.logistic("b ~ x", data));
              assertThat(model.fit(Inference.laplace()).toString())
                  .containsPattern("Event +" + name + " = " + label);
            });
    assertRefused(() -> Epel.logistic("g ~ x", data).fit(), "a, b and c");
  }

  @Test
  void separationNamesTheTerms() {
    Table data =
        table(
            column("complete", i -> Examples.X[i] > Examples.Z[i] ? 1 : 0),
            column("quasi", i -> i % 3 < 2 && Examples.NOISE[i] > 0 ? 1 : 0));
    assertRefused(
        () -> Epel.logistic("complete ~ x + g + z", data).fit(),
        "x and z together predict",
        "empty support");
    assertRefused(() -> Epel.probit("quasi ~ x + g", data).fit(), "Separation: gc predicts");
    assertRefused(() -> Epel.poisson("quasi ~ x + g", data).fit(), "gc predicts a zero");
  }

  @Test
  void columnsOfAnyTypeGiveTheSameFit() {
    int[] days = IntStream.range(0, Examples.ROWS).map(i -> i * 7 % 50).toArray();
    IntColumn whole = IntColumn.create("v", days);
    List<Column<?>> forms =
        List.of(
            whole,
            whole.asShortColumn(),
            whole.asLongColumn(),
            whole.asFloatColumn(),
            Examples.labels("v", i -> Integer.toString(days[i])),
            DateColumn.create("v", IntStream.of(days).mapToObj(LocalDate::ofEpochDay).toList()));
    Table doubles = table(whole.asDoubleColumn());
    for (Column<?> form : forms) {
      assertSameInference(
          Epel.linear("y ~ v", table(form)).cluster("v").weights("v"),
          Epel.linear("y ~ v", doubles).cluster("v").weights("v"));
      assertSameInference(
          Epel.moments(List.of("m"), table(form), (row, theta) -> values(row.get("v") - theta[0])),
          Epel.linear("v ~ 1", doubles));
    }
  }

  @Test
  void aTableWithAShortColumnIsRefused() {
    Table data = table();
    data.doubleColumn("z").append(1);
    assertRefused(() -> Epel.linear("y ~ x", data), "'z'", "200 values");
  }
}
