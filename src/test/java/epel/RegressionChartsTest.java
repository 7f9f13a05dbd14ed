package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epel.plot.layout.Annotation;
import epel.plot.layout.Axis;
import epel.plot.layout.Panel;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Holds the curves and the residual charts to the coefficients and the data. */
class RegressionChartsTest {
  private static final int ROWS = 120;
  private static final Table DATA = simulated();

  /** Group a has x from 1 to 2, and b from 3 to 4. */
  private static Table simulated() {
    Random random = new Random(1);
    DoubleColumn x = column("x", i -> 1 + 2 * (i % 2) + (i - i % 2) / 118.0);
    return Table.create(
        x,
        StringColumn.create("g", IntStream.range(0, ROWS).mapToObj(i -> i % 2 == 0 ? "a" : "b")),
        column("z", i -> Math.exp(random.nextGaussian())),
        column("dose", i -> 0.5 * (1 << (i % 3))),
        column("y", i -> x.getDouble(i) * (1 + i % 2) + random.nextGaussian()),
        column("event", i -> random.nextDouble() < x.getDouble(i) / 5 ? 1 : 0));
  }

  private static DoubleColumn column(String name, IntToDoubleFunction value) {
    return DoubleColumn.create(name, IntStream.range(0, ROWS).mapToDouble(value).toArray());
  }

  private static Fit linear(String formula) {
    return Epel.linear(formula, DATA).fit(Inference.laplace());
  }

  @Test
  void eachGroupHasItsOwnLineOverItsOwnRange() {
    Fit fit = linear("y ~ x * g + z");
    Chart chart = fit.plot().curve("x");
    double z = DATA.doubleColumn("z").mean();
    double base = fit.mean("(Intercept)") + z * fit.mean("z");
    assertLine(series(chart, "g = a"), base, fit.mean("x"), 1, 2);
    assertLine(
        series(chart, "g = b"), base + fit.mean("gb"), fit.mean("x") + fit.mean("x:gb"), 3, 4);
    assertThat(panel(chart).note).contains("z = " + Math.round(100 * z) / 100.0);
    assertThat(panel(chart.caption("Mine")).note).isEqualTo("Mine");
    assertThat(panel(chart).note).startsWith("Shaded");
  }

  @Test
  void groupsThatLieApartAreDrawnApartUnlessOthersAreAskedFor() {
    FitPlots plots = linear("y ~ x + factor(dose) + g").plot();
    assertThat(plots.curve("x").xchart().getSeriesMap()).containsKeys("g = a", "g = b");
    assertThat(plots.curve("x", "dose").xchart().getSeriesMap()).containsKey("dose = 0.5");
    assertThatThrownBy(() -> plots.curve("g", "x")).hasMessageContaining("has 120 values");
    assertThatThrownBy(() -> plots.curve("x", "x")).hasMessageContaining("already runs along");
  }

  @Test
  void aFactorGetsAPointAndAnIntervalForEachLevel() {
    Fit fit = linear("y ~ factor(dose) - 1");
    for (String name : new String[] {"dose", "factor(dose)"}) {
      Chart chart = fit.plot().curve(name);
      assertThat(panel(chart).extras.columns)
          .map(Axis.Tick::label)
          .containsExactly("0.5", "1", "2");
      assertThat(series(chart, "Posterior mean").getYData())
          .containsExactly(fit.mean(), within(1e-6));
      assertThat(series(chart, "Posterior mean interval").getYData())
          .startsWith(fit.interval("factor(dose)0.5", 0.95), within(1e-6));
    }
  }

  @Test
  void aTermIsDrawnAgainstItselfWithTheOtherTermsHeld() {
    DoubleColumn term = DATA.doubleColumn("x").divide(DATA.doubleColumn("z")).logN();
    Fit alone = linear("y ~ log(x / z)");
    XYSeries line = series(alone.plot().curve("log(x/z)"), "Posterior mean");
    assertLine(line, alone.mean()[0], alone.mean()[1], term.min(), term.max());
    Fit shared = linear("y ~ log(x / z) + x");
    double base = shared.mean()[0] + 2.5 * shared.mean("x");
    line = series(shared.plot().curve("log(x / z)"), "Posterior mean");
    assertLine(line, base, shared.mean()[1], term.min(), term.max());
    assertThatThrownBy(() -> linear("y ~ log(x / z) + x + z").plot().curve("log(x/z)"))
        .hasMessageContaining("x enters other terms too");
  }

  @Test
  void binsAreStepsAndASplineRunsAlongItsColumn() {
    Fit steps = linear("y ~ cut(x, c(0, 2.2, 2.8, 5)) - 1");
    assertThat(series(steps.plot().curve("x"), "Posterior mean").getYData())
        .containsOnly(steps.mean(), within(1e-6));
    assertThat(linear("y ~ ns(x, df = 3)").plot().curve("ns(x, df=3)").xchart().getXAxisTitle())
        .isEqualTo("x");
  }

  @Test
  void residualsAreTheFitsAndShowAnOmittedGroup() {
    Fit fit = linear("y ~ z");
    Table residuals = fit.residuals();
    double[] values = residuals.doubleColumn("residual").asDoubleArray();
    Chart chart = fit.plot().residuals();
    assertThat(series(chart, "Residual").getYData()).containsExactly(values);
    assertThat(series(chart, "Residual").getXData())
        .containsExactly(residuals.doubleColumn("fitted").asDoubleArray());
    int named =
        Integer.parseInt(panel(chart).extras.labels.stream().map(Annotation::text).toList().get(0));
    assertThat(Math.abs(values[named - 1]))
        .isEqualTo(Arrays.stream(values).map(Math::abs).max().orElseThrow());
    double first = IntStream.range(0, 60).mapToDouble(i -> values[2 * i]).sum() / 60;
    assertThat(series(fit.plot().residuals("g"), "Trend").getYData()[0])
        .isCloseTo(first, within(1e-9));
    assertThatThrownBy(() -> fit.plot().residuals("dos")).hasMessageContaining("no column 'dos'");
  }

  @Test
  void binaryResidualsAreBinnedWithinBinomialLimits() {
    Fit fit = Epel.logistic("event ~ 1", DATA).fit(Inference.laplace());
    double p = 1 / (1 + Math.exp(-fit.mean()[0]));
    Chart chart = fit.plot().residuals("x");
    Table lowest = DATA.sortOn("x").first(12);
    XYSeries bins = series(chart, "Residual");
    assertThat(bins.getXData()).hasSize(10);
    assertThat(bins.getXData()[0]).isCloseTo(lowest.doubleColumn("x").mean(), within(1e-9));
    assertThat(bins.getYData()[0]).isCloseTo(lowest.doubleColumn("event").mean() - p, within(1e-9));
    assertThat(series(chart, "Limits band").getYMax())
        .isCloseTo(2 * Math.sqrt(p * (1 - p) / 12), within(1e-9));
    assertThat(fit.plot().residuals().png()).isNotEmpty();
  }

  @Test
  void absorbedEffectsAreAveragedOutOfTheCurveAndTheDots() {
    Fit fit = Epel.linear("y ~ x", DATA).absorb("g").fit(Inference.laplace());
    Chart chart = fit.plot().curve("x");
    double slope = fit.mean("x");
    double base = DATA.doubleColumn("y").mean() - 2.5 * slope;
    assertLine(series(chart, "Posterior mean"), base, slope, 1, 4);
    double[] residuals = fit.residuals().doubleColumn("residual").asDoubleArray();
    XYSeries dots = series(chart, "Data");
    assertThat(dots.getYData())
        .containsExactly(
            column("", i -> base + slope * dots.getXData()[i] + residuals[i]).asDoubleArray(),
            within(1e-6));
    assertThatThrownBy(() -> fit.plot().curve("g")).hasMessageContaining("g is absorbed");
  }

  @Test
  void countsAreShownAtTheExposureOfTheCurve() {
    Table data = DATA.copy().addColumns(column("count", i -> i % 5));
    Fit fit = Epel.poisson("count ~ x + offset(log(z))", data).fit(Inference.laplace());
    DoubleColumn z = data.doubleColumn("z");
    assertThat(series(fit.plot().curve("x"), "Data").getYData()[3])
        .isCloseTo(3 * z.mean() / z.getDouble(3), within(1e-9));
  }

  @Test
  void aRowOfCountsIsChartedAsTheObservationsThatItStandsFor() {
    Table counts =
        Table.create(
            DoubleColumn.create("dose", new double[] {0.5, 1, 2}),
            DoubleColumn.create("yes", new double[] {10, 25, 30}),
            DoubleColumn.create("no", new double[] {30, 15, 10}));
    int[] yes = {10, 25, 30};
    Table each =
        Table.create(
            column("dose", i -> 0.5 * (1 << (i / 40))),
            column("y", i -> i % 40 < yes[i / 40] ? 1 : 0));
    FitPlots grouped =
        Epel.logistic("cbind(yes, no) ~ dose", counts).fit(Inference.laplace()).plot();
    FitPlots single = Epel.logistic("y ~ dose", each).fit(Inference.laplace()).plot();
    for (String name : new String[] {"Residual", "Limits band"}) {
      assertThat(series(grouped.residuals(), name).getYData())
          .containsExactly(series(single.residuals(), name).getYData(), within(2e-3));
    }
    assertThat(series(grouped.influence("dose"), "Shift").getYMin())
        .isCloseTo(series(single.influence("dose"), "Shift").getYMin(), within(1e-6));
  }

  private static void assertLine(
      XYSeries line, double intercept, double slope, double from, double to) {
    assertThat(new double[] {line.getXMin(), line.getXMax()})
        .containsExactly(new double[] {from, to}, within((to - from) / 200));
    assertThat(line.getYData())
        .containsExactly(
            Arrays.stream(line.getXData()).map(x -> intercept + slope * x).toArray(), within(1e-6));
  }

  private static Panel panel(Chart chart) {
    return (Panel) chart.xchart();
  }

  private static XYSeries series(Chart chart, String name) {
    assertThat(chart.xchart().getSeriesMap()).containsKey(name);
    return chart.xchart().getSeriesMap().get(name);
  }
}
