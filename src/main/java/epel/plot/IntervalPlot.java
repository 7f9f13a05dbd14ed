package epel.plot;

import epel.EpelException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A forest plot: each term's median, with its 50% and 95% intervals. */
public final class IntervalPlot {
  /** The most intervals in one chart: terms times posteriors. */
  public static final int MAX_INTERVALS = 300;

  private IntervalPlot() {}

  /** Plots one posterior, or several side by side, matching by term. */
  public static Figure of(List<Intervals> posteriors) {
    List<String> names = Style.seriesNames(posteriors.stream().map(Intervals::name), "posteriors");
    int count = names.size();
    Terms terms = new Terms(posteriors.stream().map(Intervals::terms), MAX_INTERVALS / count);
    int rows = terms.all.size();
    Panel panel = new Panel("Value", "");
    panel.getStyler().setPlotGridHorizontalLinesVisible(false).setMarkerSize(12);
    panel.yRange(0.5, rows + 0.5);
    panel.line("zero", new double[2], new double[] {0.5, rows + 0.5}, Style.REFERENCE);
    for (int term = 0; term < rows; term++) {
      panel.extras.rows.add(new Axis.Tick(rows - term, terms.all.get(term)));
    }
    for (int p = 0; p < count; p++) {
      int posterior = p;
      double offset = (p - (count - 1) / 2.0) / (count + 0.8);
      double[] heights = new double[posteriors.get(p).terms().size()];
      IntStream.range(0, rows)
          .filter(term -> terms.indexIn(posterior, term) >= 0)
          .forEach(term -> heights[terms.indexIn(posterior, term)] = rows - term - offset);
      add(panel, names.get(p), posteriors.get(p), heights, Style.of(p), count > 1);
    }
    int rowHeight = (int) Math.max(rows <= 6 ? 48 : 0, 18 * (count + 0.8));
    return new Figure(
        "Credible intervals",
        "Median, with central 50% (thick) and 95% (thin) intervals. At right: median [95%].",
        List.of(panel),
        Grid.filled(1, 1, Math.max(90, rows * rowHeight)));
  }

  private static void add(
      Panel panel, String name, Intervals posterior, double[] y, Style style, boolean inLegend) {
    double[] lower = posterior.quantiles().apply(0.025);
    double[] median = posterior.quantiles().apply(0.5);
    double[] upper = posterior.quantiles().apply(0.975);
    for (int i = 0; i < y.length; i++) {
      if (!Double.isFinite(lower[i] + median[i] + upper[i])) {
        throw new EpelException(
            "The interval of %s is not finite. Leave it out of the chart."
                .formatted(posterior.terms().get(i)));
      }
      panel.extras.rightMargin.add(new Axis.Tick(y[i], summary(median[i], lower[i], upper[i])));
    }
    double[] heights = segments(y, y);
    double[] middle =
        segments(posterior.quantiles().apply(0.25), posterior.quantiles().apply(0.75));
    panel.line(name + " 95%", segments(lower, upper), heights, style.bar(2));
    panel.line(name + " 50%", middle, heights, style.bar(5));
    panel.points(name, median, y, style).setShowInLegend(inLegend);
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
    List<String> text = Text.numbers(rounded, decimals);
    return text.get(0) + " [" + text.get(1) + ", " + text.get(2) + "]";
  }
}
