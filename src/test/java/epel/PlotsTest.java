package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epel.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Holds what the charts draw to the numbers that the fits and the tables give. */
class PlotsTest {
  private static final Model ORINGS =
      Epel.logistic("damaged ~ scale(temperature)", Datasets.orings()).prior(Prior.normal(0, 2));
  private static final Fit FIT = ORINGS.fit();
  private static final String SLOPE = "scale(temperature)";

  @Test
  void densitiesHaveUnitAreaAndThePosteriorsMoments() {
    XYChart panel = FIT.plot().with(FIT.gaussian()).density(SLOPE).xchart();
    List<XYSeries> curves = List.copyOf(panel.getSeriesMap().values());
    List<Posterior> posteriors = List.of(FIT, FIT.gaussian());
    for (int i = 0; i < 2; i++) {
      assertThat(moment(curves.get(i), 0)).isCloseTo(1, within(0.01));
      assertThat(moment(curves.get(i), 1)).isCloseTo(posteriors.get(i).mean(SLOPE), within(0.05));
    }
  }

  @Test
  void aNearlyNormalPosteriorIsDrawnWithOneMode() {
    Fit fit = Epel.linear("log(wage) ~ educ + exper + I(exper^2)", Datasets.mroz()).fit();
    for (String term : fit.names()) {
      double[] y = series(fit.plot().prior(term), "Posterior").getYData();
      assertThat(IntStream.range(1, y.length - 1).filter(i -> y[i] > Math.max(y[i - 1], y[i + 1])))
          .as(term)
          .hasSize(1);
    }
  }

  @Test
  void densitiesStayInsideBoundsAndAnOddsRatioStaysPositive() {
    Fit bounded = ORINGS.prior(SLOPE, Prior.uniform(-1.5, 0)).fit();
    XYSeries curve = series(bounded.plot().prior(SLOPE), "Posterior");
    assertThat(curve.getXMin()).isEqualTo(-1.5);
    assertThat(curve.getXMax()).isLessThanOrEqualTo(0);
    Chart odds = FIT.derive("exp(" + SLOPE + ")").plot().density();
    assertThat(odds.xchart().getStyler().getXAxisMin()).isZero();
  }

  @Test
  void thePriorIsDrawnAtItsOwnDensity() {
    XYSeries prior = series(FIT.plot().prior(SLOPE), "Prior");
    for (int i = 0; i < prior.getXData().length; i++) {
      double z = prior.getXData()[i] / 2;
      assertThat(prior.getYData()[i])
          .isCloseTo(Math.exp(-z * z / 2) / Math.sqrt(8 * Math.PI), within(1e-3));
    }
  }

  @Test
  void intervalsMatchTermsByNameAndPartScalesThatDiffer() {
    Table wages = Datasets.mroz();
    Fit one = Epel.linear("wage ~ educ", wages).fit().named("one");
    Fit two = Epel.linear("wage ~ I(exper^2) + educ", wages).fit().named("two");
    Plots plots = Epel.compare(one, two).plot();
    assertThat(series(plots.intervals("educ"), "two 95%").getXData())
        .startsWith(two.interval("educ", 0.95), within(1e-9));
    assertThat(plots.intervals("(Intercept)", "educ").panels()).hasSize(1);
    assertThat(plots.intervals().panels()).hasSize(3);
    assertThat(plots.pairs().png()).isNotEmpty();
  }

  @Test
  void theForestShowsCalibratedLimitsJustWhereTheSummaryDoes() {
    Fit small = Epel.linear("y ~ x1", Datasets.linear2().first(15)).fit(Inference.laplace());
    assertThat(small.summary().columnNames()).contains("calibrated_lower");
    assertThat(series(small.plot().intervals("x1"), small.parts.label() + " calibrated").getXData())
        .startsWith(small.calibrated().interval("x1", 0.95), within(1e-9));
    Fit large = Epel.linear("Weight ~ Time", Datasets.dietox()).fit(Inference.laplace());
    assertThat(large.summary().columnNames()).doesNotContain("calibrated_lower");
    assertThat(large.plot().intervals("Time").xchart().getSeriesMap().keySet())
        .noneMatch(name -> name.contains("calibrated"));
  }

  @Test
  void ratiosAreSetAgainstOne() {
    for (Posterior ratios : List.of(FIT.derive("exp(" + SLOPE + ")"), FIT.effects().ratios())) {
      assertThat(series(ratios.plot().intervals(), "one").getXData()).containsOnly(1);
    }
    assertThat(series(FIT.effects().plot().intervals(), "zero").getXData()).containsOnly(0);
  }

  @Test
  void theInfluenceOfARowOnAMeanIsItsShareOfTheDeviations() {
    Table data = Table.create(DoubleColumn.create("y", new double[] {1, 2, 3, 2, 1, 3, 2, 18}));
    Chart chart =
        Epel.linear("y ~ 1", data).fit(Inference.laplace()).plot().influence("(Intercept)");
    assertThat(series(chart, "Shift").getYData()[0]).isCloseTo(-3 / Math.sqrt(228), within(1e-6));
    assertThat(series(chart, "Notable").getXData()).containsExactly(8);
  }

  @Test
  void theCurveIsThePredictionOverTheData() {
    Chart chart = FIT.plot().curve("temperature");
    Table coldest = Table.create(DoubleColumn.create("temperature", new double[] {53}));
    assertThat(series(chart, "Posterior mean").getYData()[0])
        .isCloseTo(FIT.predict(coldest).doubleColumn("mean").getDouble(0), within(1e-9));
    assertThat(series(chart, "Data").getXData()).hasSize(23);
  }

  @Test
  void manyZerosAndOnesAreShownAsShares() {
    Table visits = Datasets.ohio();
    Fit fit = Epel.logistic("resp ~ age", visits).cluster("id").fit(Inference.laplace());
    Table youngest = visits.where(visits.numberColumn("age").isEqualTo(-2));
    double share = youngest.numberColumn("resp").mean();
    for (XYSeries drawn :
        List.of(
            series(fit.plot().curve("age"), "Data"),
            series(Epel.plot(visits).line("age", "resp"), "resp"))) {
      assertThat(drawn.getXData()).containsExactly(-2, -1, 0, 1);
      assertThat(drawn.getYData()[0]).isCloseTo(share, within(1e-12));
    }
    assertThat(fit.plot().weights().xchart().getXAxisTitle()).isEqualTo("Cluster");
  }

  @Test
  void weightsAreThoseOfTheModel() {
    assertThat(series(FIT.plot().weights(-1, -1), "Weight").getYData())
        .containsExactly(
            ORINGS.weightsAt(-1, -1).doubleColumn("ratio").asDoubleArray(), within(1e-9));
  }

  @Test
  void theSurfaceDrawsWilksContoursAndTheHullOfTheData() {
    Table points = Datasets.linear2().first(20);
    Model means =
        Epel.moments(
            List.of("a", "b"),
            points,
            (row, theta) -> new double[] {row.get("x1") - theta[0], row.get("y") - theta[1]});
    Chart chart = means.fit(Inference.laplace()).plot().surface("a", "b");
    XYSeries contour = series(chart, "95% contour");
    for (int i = 0; i < contour.getXData().length; i += 10) {
      assertThat(means.logElRatio(contour.getXData()[i], contour.getYData()[i]))
          .isCloseTo(Math.log(0.05), withinPercentage(3));
    }
    XYSeries edge = series(chart, "Edge of the support");
    // Each point of a smooth edge has the support just inside it, and none just outside.
    double[] centre = {points.doubleColumn("x1").mean(), points.doubleColumn("y").mean()};
    for (int i = 0; i < edge.getXData().length - 1; i += 5) {
      double[] ray = {edge.getXData()[i] - centre[0], edge.getYData()[i] - centre[1]};
      if (!Double.isNaN(ray[0])) {
        assertThat(means.logElRatio(Vectors.plus(centre, 0.997, ray))).isFinite();
        assertThat(means.logElRatio(Vectors.plus(centre, 1.003, ray))).isInfinite();
      }
    }
    assertThat(edge.getXMax()).isCloseTo(points.doubleColumn("x1").max(), within(0.3));
    assertThat(edge.getYMin()).isCloseTo(points.doubleColumn("y").min(), within(0.3));
  }

  @Test
  void aFarEdgeShowsOnRequest() {
    FitPlots plots = Epel.linear("y ~ x1", Datasets.linear2()).fit(Inference.laplace()).plot();
    assertThat(plots.surface("(Intercept)", "x1", 5).xchart().getSeriesMap())
        .doesNotContainKey("Edge of the support");
    assertThat(plots.surface("(Intercept)", "x1", 40).xchart().getSeriesMap())
        .containsKey("Edge of the support");
  }

  @Test
  void thePathFollowsEachLevelsFit() {
    QuantilePath path =
        Epel.quantile("foodexp ~ income", Datasets.engel(), 0.5).fitQuantiles(0.75, 0.25);
    XYSeries slopes = path.plot().path().panels().get(1).getSeriesMap().get("income");
    assertThat(slopes.getXData()).containsExactly(0.25, 0.75);
    assertThat(slopes.getYData())
        .containsExactly(path.at(0.25).mean("income"), path.at(0.75).mean("income"));
  }

  @Test
  void aLineForEachSubjectNeedsNoLegend() {
    XYChart pigs = Epel.plot(Datasets.dietox()).line("Time", "Weight", "Pig").xchart();
    assertThat(pigs.getSeriesMap().values()).hasSize(72).noneMatch(XYSeries::isShowInLegend);
  }

  @Test
  void chartsWithNoMeaningSayWhatToDo() {
    Fit pigs = Epel.linear("Weight ~ Time + Cu", Datasets.dietox()).fit(Inference.laplace());
    assertThatThrownBy(() -> pigs.plot().curve("time")).hasMessageContaining("Did you mean 'Time'");
    assertThatThrownBy(() -> pigs.plot().convergence()).hasMessageContaining("default fit()");
    assertThatThrownBy(() -> FIT.plot().trace()).hasMessageContaining("Inference.hmc()");
    Fit mean = Epel.linear("wage ~ 1", Datasets.mroz()).fit(Inference.laplace());
    assertThatThrownBy(() -> mean.plot().surface("a", "b")).hasMessageContaining("has one");
    assertThatThrownBy(() -> Epel.plot(Datasets.mroz()).histogram(null))
        .isInstanceOf(EpelException.class);
  }

  private static XYSeries series(Chart chart, String name) {
    assertThat(chart.xchart().getSeriesMap()).containsKey(name);
    return chart.xchart().getSeriesMap().get(name);
  }

  private static double moment(XYSeries density, int power) {
    double[] x = density.getXData();
    double[] y = density.getYData();
    return IntStream.range(1, x.length)
        .mapToDouble(
            i -> Math.pow((x[i] + x[i - 1]) / 2, power) * (y[i] + y[i - 1]) / 2 * (x[i] - x[i - 1]))
        .sum();
  }
}
