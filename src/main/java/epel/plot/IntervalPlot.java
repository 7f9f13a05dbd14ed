package epel.plot;

import epel.EpelException;
import epel.plot.layout.Axis;
import epel.plot.layout.ChartText;
import epel.plot.layout.Figure;
import epel.plot.layout.Grid;
import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A forest plot: each term's median, with its 50% and 95% intervals. */
public final class IntervalPlot {
  /** The most intervals in one chart: terms times posteriors. */
  public static final int MAX_INTERVALS = 300;

  private static final String TITLE = "Credible intervals";
  private static final String NOTE =
      "Median, with central 50% (thick) and 95% (thin) intervals. At right: median [95%].";
  private static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};
  private static final int MOST_AXES = 12;

  /** On an axis this many times longer than its own, a term's interval is a dot. */
  private static final double DWARFED = 25;

  private IntervalPlot() {}

  /** One posterior's quantiles of one term, at {@link #LEVELS}. */
  private record Bar(int posterior, int term, double[] at) {
    double lower() {
      return at[0];
    }

    double upper() {
      return at[at.length - 1];
    }
  }

  /**
   * Plots one posterior, or several side by side, matching by term. A few terms of very different
   * sizes get an axis each.
   */
  public static Figure of(List<Intervals> posteriors) {
    List<String> names = Style.seriesNames(posteriors.stream().map(Intervals::name), "posteriors");
    int count = names.size();
    MatchedTerms terms =
        new MatchedTerms(posteriors.stream().map(Intervals::terms), MAX_INTERVALS / count);
    int rows = terms.all.size();
    List<Bar> bars = bars(posteriors, terms);
    List<List<Bar>> byTerm =
        IntStream.range(0, rows)
            .mapToObj(term -> bars.stream().filter(bar -> bar.term() == term).toList())
            .toList();
    int rowHeight = (int) Math.max(rows <= 6 ? 48 : 0, 18 * (count + 0.8));
    if (rows <= MOST_AXES && byTerm.stream().anyMatch(own -> span(bars) > DWARFED * span(own))) {
      return Figure.facets(
          TITLE,
          NOTE + " Scales differ.",
          byTerm.stream().map(own -> panel(own, terms, names)).toList(),
          Grid.filled(rows, 1, rowHeight));
    }
    Grid grid = Grid.filled(1, 1, Math.max(90, rows * rowHeight));
    return new Figure(TITLE, NOTE, List.of(panel(bars, terms, names)), grid);
  }

  private static List<Bar> bars(List<Intervals> posteriors, MatchedTerms terms) {
    List<Bar> bars = new ArrayList<>();
    for (int p = 0; p < posteriors.size(); p++) {
      List<double[]> quantiles =
          DoubleStream.of(LEVELS).mapToObj(posteriors.get(p).quantiles()).toList();
      for (int term = 0; term < terms.all.size(); term++) {
        int index = terms.indexIn(p, term);
        if (index >= 0) {
          double[] at = quantiles.stream().mapToDouble(quantile -> quantile[index]).toArray();
          if (!DoubleStream.of(at).allMatch(Double::isFinite)) {
            throw new EpelException(
                "The interval of %s is not finite. Leave it out of the chart."
                    .formatted(terms.all.get(term)));
          }
          bars.add(new Bar(p, term, at));
        }
      }
    }
    return bars;
  }

  /** The length of an axis that shows the bars and zero. */
  private static double span(List<Bar> bars) {
    return bars.stream().mapToDouble(Bar::upper).reduce(0, Math::max)
        - bars.stream().mapToDouble(Bar::lower).reduce(0, Math::min);
  }

  private static Panel panel(List<Bar> bars, MatchedTerms terms, List<String> names) {
    int rows = terms.all.size();
    int[] shown = bars.stream().mapToInt(Bar::term).distinct().sorted().toArray();
    double[] ends = {rows - shown[shown.length - 1] - 0.5, rows - shown[0] + 0.5};
    Panel panel = new Panel("Value", "");
    panel.getStyler().setPlotGridHorizontalLinesVisible(false).setMarkerSize(12);
    panel.yRange(ends[0], ends[1]);
    panel.line("zero", new double[2], ends, Style.REFERENCE);
    for (int term : shown) {
      panel.extras.rows.add(new Axis.Tick(rows - term, terms.all.get(term)));
    }
    for (int p = 0; p < names.size(); p++) {
      int posterior = p;
      List<Bar> own = bars.stream().filter(bar -> bar.posterior() == posterior).toList();
      double offset = (p - (names.size() - 1) / 2.0) / (names.size() + 0.8);
      double[] heights = own.stream().mapToDouble(bar -> rows - bar.term() - offset).toArray();
      if (!own.isEmpty()) {
        add(panel, names.get(p), own, heights, Style.of(p), names.size() > 1);
      }
    }
    return panel;
  }

  private static void add(
      Panel panel, String name, List<Bar> bars, double[] y, Style style, boolean inLegend) {
    double[][] at = new double[LEVELS.length][];
    Arrays.setAll(at, level -> bars.stream().mapToDouble(bar -> bar.at()[level]).toArray());
    for (int i = 0; i < y.length; i++) {
      panel.extras.rightMargin.add(new Axis.Tick(y[i], summary(at[2][i], at[0][i], at[4][i])));
    }
    double[] heights = segments(y, y);
    panel.line(name + " 95%", segments(at[0], at[4]), heights, style.bar(2));
    panel.line(name + " 50%", segments(at[1], at[3]), heights, style.bar(5));
    panel.points(name, at[2], y, style).setShowInLegend(inLegend);
  }

  private static double[] segments(double[] starts, double[] ends) {
    return IntStream.range(0, starts.length)
        .boxed()
        .flatMapToDouble(i -> DoubleStream.of(starts[i], ends[i], Double.NaN))
        .toArray();
  }

  /** Rounds to the second significant digit of the interval's half width. */
  private static String summary(double median, double lower, double upper) {
    double size = upper > lower ? (upper - lower) / 2 : Math.abs(median) / 10;
    int decimals = size > 0 ? 1 - (int) Math.floor(Math.log10(size)) : 0;
    List<BigDecimal> rounded = new ArrayList<>();
    for (double value : new double[] {median, lower, upper}) {
      rounded.add(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
    }
    List<String> text = ChartText.numbers(rounded, decimals);
    return text.get(0) + " [" + text.get(1) + ", " + text.get(2) + "]";
  }

  /**
   * The quantiles of one posterior.
   *
   * @param name what the legend calls it
   * @param quantiles gives, for a probability, that quantile of each term
   */
  public record Intervals(String name, List<String> terms, DoubleFunction<double[]> quantiles) {}
}
