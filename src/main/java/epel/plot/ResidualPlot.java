package epel.plot;

import epel.plot.layout.Figure;
import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import epel.plot.shapes.Band;
import epel.plot.shapes.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Residuals, one by one with their trend, or averaged in bins. */
public final class ResidualPlot {
  private static final int LABELLED = 3;

  private ResidualPlot() {}

  /**
   * Plots each residual, and names the largest.
   *
   * @param label what to call the row at an index
   * @param trend a statistic of the residuals in bins, under its name
   * @param reading a sentence on what to expect of the trend, followed by a space
   */
  public static Figure scattered(
      Horizontal x,
      String yTitle,
      Points residuals,
      IntFunction<String> label,
      Points trend,
      String reading) {
    Panel panel = x.panel(yTitle, 1);
    Points shown = x.jittered(residuals, 0, 0.4);
    String thinned = DataPlot.addCloud(panel, List.of(shown), List.of(Style.of(0)), false);
    double[] sizes = Arrays.stream(shown.y()).map(Math::abs).toArray();
    int[] largest = UnitPlot.largest(sizes, 0, LABELLED);
    UnitPlot.label(panel, shown, largest, label);
    panel.horizontal("zero", 0);
    Style style = Style.plain(Style.of(1).colour(), 2.2f);
    String note = "";
    if (!x.levels().isEmpty()) {
      double[] from = Arrays.stream(trend.x()).map(at -> at - 0.3).toArray();
      double[] to = Arrays.stream(trend.x()).map(at -> at + 0.3).toArray();
      panel.line("Trend", Points.segments(from, to), Points.segments(trend.y(), trend.y()), style);
      note = "Lines: the " + trend.name() + " at each level. ";
    } else if (trend.size() > 2) {
      panel.line("Trend", trend.x(), trend.y(), style);
      note = "Line: the " + trend.name() + " in bins. " + reading;
    }
    return Figure.single(
        title("Residuals", x), note + "The largest have their row numbers. " + thinned, panel);
  }

  /** Plots the mean residual of each bin, and marks those outside its limits. */
  public static Figure binned(Horizontal x, Band bins, String remark) {
    Panel panel = x.panel("Mean residual", 1);
    panel.getStyler().setMarkerSize(8);
    Style grey = Style.plain(Style.GREY, 1);
    if (x.levels().isEmpty()) {
      bins.shade(panel, "Limits", grey);
    } else {
      panel.line(
          "Limits band",
          Points.segments(bins.x(), bins.x()),
          Points.segments(bins.lower(), bins.upper()),
          grey.faded(0.2).bar(14));
    }
    Points means = new Points(bins.name(), bins.x(), bins.centre());
    panel.points(means.name(), means.x(), means.y(), Style.of(0));
    Points outside =
        means.select(
            IntStream.range(0, means.size())
                .filter(i -> means.y()[i] < bins.lower()[i] || means.y()[i] > bins.upper()[i])
                .toArray());
    UnitPlot.mark(panel, outside);
    panel.horizontal("zero", 0);
    String note =
        "Observed less fitted, averaged in bins. Shaded: 2 standard errors, which hold about 95%% of the bins if the model is right. Here they hold %s of %s. "
            .formatted(means.size() - outside.size(), means.size());
    return Figure.single(title("Binned residuals", x), note + remark, panel);
  }

  private static String title(String what, Horizontal x) {
    return what + " against " + x.title().replaceFirst("^Fitted ", "fitted ");
  }
}
