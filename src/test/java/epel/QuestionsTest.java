package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.assertWarns;
import static epel.Examples.column;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class QuestionsTest {
  private static final Fit LINE = Epel.linear("y ~ x + g", table()).fit();

  @Test
  void predictionUsesTheScalingsAndLevelsOfTheFit() {
    Table row =
        Table.create(
            "new",
            DoubleColumn.create("x", values(1.5)),
            DoubleColumn.create("z", values(-1)),
            StringColumn.create("g", "c"));
    Fit coded = Epel.linear("y ~ poly(x, 2) + scale(z) + g", table()).fit();
    Posterior byHand =
        Epel.linear("y ~ x + I(x^2) + z + g", table())
            .fit()
            .derive("fitted", b -> b[0] + 1.5 * b[1] + 2.25 * b[2] - b[3] + b[5]);
    Table predicted = coded.predict(row, 0.8);
    double[] ends = byHand.interval("fitted", 0.8);
    assertThat(predicted.columnNames()).containsExactly("mean", "lower", "upper");
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(j -> predicted.doubleColumn(j).getDouble(0))
                .toArray())
        .containsExactly(values(byHand.mean()[0], ends[0], ends[1]), within(0.1 * byHand.sd()[0]));
  }

  @Test
  void predictionIsOnTheScaleOfTheResponseAndKeepsIncompleteRows() {
    Table data =
        table(
            column("count", i -> Math.floor(Math.exp(Examples.NOISE[i]))),
            column("t", i -> 1 + i % 4));
    Fit fit = Epel.poisson("count ~ x + offset(log(t))", data).fit();
    Table rows =
        Table.create(
            "new", DoubleColumn.create("x", values(Double.NaN, 2)), IntColumn.create("t", 1, 10));
    DoubleColumn mean = fit.predict(rows).doubleColumn("mean");
    assertThat(mean.isMissing(0)).isTrue();
    assertThat(mean.getDouble(1))
        .isCloseTo(fit.derive("10 * exp((Intercept) + 2 * x)").mean()[0], withinPercentage(0.5));
  }

  @Test
  void predictionNamesWhatItLacks() {
    Table row = Table.create("new", DoubleColumn.create("x", values(1)));
    assertRefused(() -> LINE.predict(row), "no column 'g'");
    assertRefused(
        () -> LINE.predict(row.addColumns(StringColumn.create("g", "d"))), "'d'", "a, b and c");
    assertRefused(() -> LINE.predict(table(), 95), "write 0.95");
  }

  @Test
  void hypothesesAgreeWithQuantiles() {
    double[] ends = LINE.interval("x", 0.6);
    assertThat(LINE.probability("x > " + ends[0])).isCloseTo(0.8, within(0.01));
    assertThat(LINE.probability(ends[0] + " < x < " + ends[1])).isCloseTo(0.6, within(0.01));
    double cut = LINE.derive("gb - 2 * gc").quantile(0.3)[0];
    assertThat(LINE.probability("gb < 2 * gc + " + cut)).isCloseTo(0.3, within(0.01));
    assertRefused(() -> LINE.probability("x == 2"), "zero");
    assertRefused(() -> LINE.mean("X"), "Did you mean 'x'?");
  }

  @Test
  void aLogNormalHasItsKnownMeanAndShortestInterval() {
    Fit normal = Epel.linear("y ~ x", table()).fit(Inference.laplace());
    Posterior skewed =
        normal.derive("v", b -> Math.exp(0.5 * (b[1] - normal.mean("x")) / normal.sd("x")));
    assertThat(skewed.mean()[0]).isCloseTo(Math.exp(0.125), within(0.02));
    // From R's optimize over the lower tail of qlnorm(p, 0, 0.5).
    assertThat(skewed.hdi("v", 0.9)).containsExactly(values(0.3106, 1.953), within(0.07));
    assertThat(skewed.interval("v", 0.9)).containsExactly(values(0.4394, 2.2760), within(0.07));
    assertThat(skewed.warnings()).isEmpty();
  }

  @Test
  void aQuantityWithNoMeanOrNoValueIsReported() {
    double centre = LINE.mean("x");
    assertWarns(LINE.derive("ratio", b -> 1 / (b[1] - centre)).warnings(), "ratio", "long tail");
    assertRefused(() -> LINE.derive("root", b -> Math.sqrt(b[1] - centre)), "root is NaN", "x = ");
    assertRefused(() -> LINE.derive("far", b -> b[9]), "function for far failed");
  }
}
