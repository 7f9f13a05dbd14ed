package epel.plot;

import static epel.plot.Fixtures.area;
import static epel.plot.Fixtures.evenly;
import static epel.plot.Fixtures.image;
import static epel.plot.Fixtures.panel;
import static epel.plot.Fixtures.pixels;
import static epel.plot.Fixtures.series;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epel.plot.IntervalPlot.Intervals;
import epel.plot.layout.Annotation;
import epel.plot.layout.Axis;
import epel.plot.layout.Figure;
import epel.plot.shapes.Band;
import epel.plot.shapes.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;

/** The charts that draw their numbers much as they are given. */
class BuildersTest {
  private static final int BLUE = 0x0072B2;
  private static final int VERMILION = 0xD55E00;

  @Test
  void forestPutsEachIntervalBesideItsName() {
    Figure figure =
        IntervalPlot.of(
            List.of(
                new Intervals(
                    "one",
                    List.of("a", "b"),
                    q -> new double[] {q, 10 + q},
                    Optional.empty(),
                    false),
                new Intervals(
                    "two",
                    List.of("b"),
                    q -> new double[] {-1e-9 * (1 - q)},
                    Optional.empty(),
                    false)));
    assertThat(panel(figure, 0).extras.rows)
        .containsExactly(new Axis.Tick(2, "a"), new Axis.Tick(1, "b"));
    assertThat(series(figure, 0, "one 95%").getXData())
        .isEqualTo(new double[] {0.025, 0.975, NaN, 10.025, 10.975, NaN});
    assertThat(series(figure, 0, "one 50%").getXData()).startsWith(0.25, 0.75);
    assertThat(series(figure, 0, "two").getYData()[0]).isBetween(0.5, 1.0);
    assertThat(panel(figure, 0).extras.rightMargin)
        .map(Axis.Tick::label)
        .contains("0.50 [0.02, 0.98]", "−5e−10 [−9.8e−10, −3e−11]");
    assertThat(pixels(image(figure), VERMILION)).isPositive();
  }

  @Test
  void anInfiniteCalibratedLimitRunsOffTheAxis() {
    var limits =
        new IntervalPlot.CalibratedLimits(
            List.of(new double[] {-0.5, Double.POSITIVE_INFINITY}, new double[] {-1e300, 2}),
            "Quote them.");
    Figure figure =
        IntervalPlot.of(
            List.of(
                new Intervals(
                    "one",
                    List.of("a", "b"),
                    q -> new double[] {q, q},
                    Optional.of(limits),
                    false)));
    Axis axis = panel(figure, 0).xAxis();
    assertThat(axis.max() - axis.min()).isLessThan(4);
    assertThat(series(figure, 0, "one calibrated").getXData())
        .isEqualTo(new double[] {-0.5, axis.max(), NaN, axis.min(), 2, NaN});
    assertThat(panel(figure, 0).extras.rightMargin)
        .map(Axis.Tick::label)
        .contains("[−0.50, ∞]", "[−1e300, 2e0]");
    assertThat(panel(figure, 0).note).endsWith("Quote them.");
    assertThat(pixels(image(figure), VERMILION)).isPositive();
  }

  @Test
  void aSmallRatioIsNotRoundedToZero() {
    Intervals odds =
        new Intervals(
            "f", List.of("a"), q -> new double[] {Math.pow(1000, q)}, Optional.empty(), true);
    assertThat(panel(IntervalPlot.of(List.of(odds)), 0).extras.rightMargin)
        .map(Axis.Tick::label)
        .containsExactly("31.6 [1.19, 841]");
  }

  @Test
  void everyIntervalIsReadableWhateverTheScales() {
    Random random = new Random(2);
    double[] sd = random.doubles(40).map(u -> Math.pow(10, -4 * u)).toArray();
    double[] mean = Arrays.stream(sd).map(s -> 5 * s * random.nextGaussian()).toArray();
    mean[0] = 1e4 * sd[0];
    List<String> terms = IntStream.range(0, 40).mapToObj(j -> "t" + j).toList();
    DoubleFunction<double[]> quantiles =
        q -> IntStream.range(0, 40).mapToDouble(j -> mean[j] + 4 * (q - 0.5) * sd[j]).toArray();
    Figure figure =
        IntervalPlot.of(List.of(new Intervals("f", terms, quantiles, Optional.empty(), false)));
    List<String> shown = new ArrayList<>();
    for (int p = 0; p < figure.panels().size(); p++) {
      Axis axis = panel(figure, p).xAxis();
      double[] ends = series(figure, p, "f 95%").getXData();
      for (int i = 0; i < ends.length; i += 3) {
        assertThat(axis.fraction(ends[i + 1]) - axis.fraction(ends[i])).isBetween(1 / 27.0, 1.0);
        String term = panel(figure, p).extras.rows.get(i / 3).label();
        assertThat(mean[terms.indexOf(term)]).isBetween(ends[i], ends[i + 1]);
        shown.add(term);
      }
    }
    assertThat(shown).containsExactlyInAnyOrderElementsOf(terms);
    assertThat(figure.panels()).hasSizeLessThan(10);
  }

  @Test
  void weightsAreThinnedButKeepAndLabelTheExtremes() {
    int n = 200_000;
    double[] weights = new Random(1).doubles(n, 0.9 / n, 1.1 / n).toArray();
    weights[123_456] = 3.0 / n;
    weights[7] = 0.1 / n;
    Figure figure = UnitPlot.weights(rows(11, n), weights);
    assertThat(series(figure, 0, "Weight").getXData()).hasSizeBetween(3000, 8000);
    assertThat(series(figure, 0, "Weight").getYMax()).isCloseTo(3, within(1e-12));
    assertThat(panel(figure, 0).extras.labels)
        .map(Annotation::text)
        .containsExactly("18", "123467");
    assertThat(series(figure, 0, "Equal weight").getYData()).containsOnly(1);
  }

  @Test
  void weightsNearOneAreNotMarked() {
    Figure figure = UnitPlot.weights(rows(1, 3), new double[] {0.98 / 3, 0.6 / 3, 1.42 / 3});
    assertThat(panel(figure, 0).extras.labels).isEmpty();
    assertThat(panel(figure, 0).yAxis()).isEqualTo(new Axis(0, 2, false));
  }

  @Test
  void convergenceLeavesZerosOffItsLogAxis() {
    Figure figure = CheckPlot.convergence(new double[] {1, 0, 1e-14});
    assertThat(series(figure, 0, "Update").getXData()).containsExactly(1, 3);
    assertThat(panel(figure, 0).yAxis().logarithmic()).isTrue();
    assertThat(pixels(image(figure), BLUE)).isPositive();
    assertThatThrownBy(() -> CheckPlot.convergence(new double[2])).hasMessageContaining("No EP");
  }

  @Test
  void longTracesKeepASingleExcursion() {
    double[][][] draws = new double[2][2][100_000];
    draws[1][1][54_321] = -7;
    Figure figure = CheckPlot.traces(List.of("a", "b"), draws);
    XYSeries trace = series(figure, 1, "Chain 2");
    assertThat(trace.getXData()).hasSizeLessThan(700).startsWith(1).endsWith(100_000);
    assertThat(trace.getXData()).contains(54_322);
    assertThat(trace.getYMin()).isEqualTo(-7);
    assertThat(image(figure).getWidth()).isEqualTo(900);
  }

  @Test
  void bandsAreSortedAndShaded() {
    Band band = band("x", 0.9, 0.1, NaN, 0.5);
    Points data = new Points("data", new double[] {0, 1}, new double[] {0, 1});
    Figure fitted =
        FittedPlot.of(
            Horizontal.of("x"),
            "y",
            List.of(new FittedPlot.Facet("", List.of(data), List.of(band))),
            "");
    for (Figure figure : List.of(fitted, CurvePlot.coefficientPath(List.of(band)))) {
      assertThat(series(figure, 0, "x").getXData()).containsExactly(0.1, 0.5, 0.9);
      assertThat(area(series(figure, 0, "x band"))).isCloseTo(0.8 * 2, within(1e-12));
      assertThat(pixels(image(figure), BLUE)).isPositive();
    }
  }

  @Test
  void aMethodKeepsItsColourAcrossSetups() {
    Figure figure =
        CurvePlot.crossMatch(
            List.of(
                new CurvePlot.StudyPanel("one", List.of(band("EP", 0.1), band("HMC", 0, 1, 10))),
                new CurvePlot.StudyPanel("two", List.of(band("HMC", 2, 20)))),
            474);
    assertThat(series(figure, 1, "HMC").getLineColor().getRGB() & 0xFFFFFF).isEqualTo(VERMILION);
    assertThat(series(figure, 0, "HMC").getXData()).containsExactly(1, 10);
    assertThat(series(figure, 1, "Threshold, 474").getYData()).containsOnly(474);
    assertThat(pixels(image(figure), VERMILION)).isPositive();
  }

  @Test
  void histogramCountsEveryFiniteValueOnce() {
    XYSeries dice = series(DataPlot.histogram("x", new double[] {1, 1, 2, NaN, 1, 2}), 0, "Count");
    assertThat(dice.getYData()).containsExactly(0, 3, 3, 0, 0, 2, 2, 0);
    assertThat(dice.getXData()).startsWith(0.5).endsWith(2.5);
    for (double scale : new double[] {1e-9, 1, 1e14}) {
      double[] values = Arrays.stream(evenly(-0.3, 0.7, 1001)).map(v -> v * scale).toArray();
      XYSeries bars = series(DataPlot.histogram("x", values), 0, "Count");
      assertThat(Arrays.stream(bars.getYData()).sum()).isEqualTo(2 * 1001);
    }
    assertThat(series(DataPlot.histogram("x", new double[] {2.5, 2.5}), 0, "Count").getYMax())
        .isEqualTo(2);
  }

  @Test
  void scatterSaysWhatItLeavesOutAndRefusesWhatItCannotShow() {
    Points some =
        new Points("", new double[] {1, 2, 3}, new double[] {1, NaN, Double.POSITIVE_INFINITY});
    Figure figure = DataPlot.scatter(Horizontal.of("x"), "y", List.of(some, some));
    assertThat(panel(figure, 0).getSeriesMap()).containsOnlyKeys("(unnamed)", "(unnamed) (2)");
    assertThat(panel(figure, 0).note).startsWith("4 missing or infinite points");
    Points none = new Points("", new double[] {1}, new double[] {NaN});
    assertThatThrownBy(() -> DataPlot.lines(Horizontal.of("x"), "y", List.of(none)))
        .hasMessageContaining("both x and y");
    assertThatThrownBy(
            () -> DataPlot.scatter(Horizontal.of("x"), "y", Collections.nCopies(21, some)))
        .hasMessageContaining("at most 20 groups");
  }

  private static UnitPlot.UnitNames rows(int first, int count) {
    return new UnitPlot.UnitNames(
        "row", IntStream.range(first, first + count).toArray(), i -> Integer.toString(first + i));
  }

  private static Band band(String name, double... x) {
    return new Band(
        name,
        x,
        x,
        Arrays.stream(x).map(v -> v - 1).toArray(),
        Arrays.stream(x).map(v -> v + 1).toArray());
  }
}
