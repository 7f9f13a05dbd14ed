package epel.plot;

import epel.EpelException;
import epel.plot.layout.Annotation;
import epel.plot.layout.ChartText;
import epel.plot.layout.Figure;
import epel.plot.layout.Grid;
import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import epel.plot.shapes.Contour;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** The empirical likelihood of two parameters: its support, confidence regions and maximum. */
public final class SurfacePlot {
  private static final double[] PERCENTS = {99.9, 99, 95, 80, 50};
  private static final Color OUTSIDE = new Color(0xD9D9D9);

  /** One side of the grid: a parameter's name, its rising grid values, and its estimate. */
  public record Parameter(String name, double[] grid, double estimate) {
    private double at(double node) {
      int below = Math.min((int) node, grid.length - 2);
      return grid[below] + (node - below) * (grid[below + 1] - grid[below]);
    }

    private double last() {
      return grid[grid.length - 1];
    }
  }

  private SurfacePlot() {}

  /**
   * Plots a grid of log EL ratios; about 100 values a side give smooth curves. The region of level
   * c is where -2 (log R - peak) is at most the c quantile of chi-squared on 2 degrees of freedom.
   *
   * @param logRatios the value at {@code [x index][y index]}; negative infinity outside the support
   * @param brink where the support ends, from a node inside it to one outside
   * @param remark a sentence to add to the note
   * @param peak the log ratio at the estimate, which is 0 unless the model is over-identified
   */
  public static Figure of(
      Parameter x,
      Parameter y,
      double[][] logRatios,
      Contour.Brink brink,
      double peak,
      String remark) {
    if (Arrays.stream(logRatios).flatMapToDouble(Arrays::stream).noneMatch(Double::isFinite)) {
      throw new EpelException(
          "The empirical likelihood is zero over this whole range of %s and %s. Plot a range around"
                  .formatted(x.name(), y.name())
              + " the estimate.");
    }
    Panel panel = new Panel(x.name(), y.name());
    panel.xRange(x.grid()[0], x.last());
    panel.yRange(y.grid()[0], y.last());
    UnaryOperator<Point2D> place = node -> new Point2D.Double(x.at(node.getX()), y.at(node.getY()));
    // An empty label keeps the others off the estimate's marker.
    panel.extras.labels.add(Annotation.beside("", x.estimate(), y.estimate()));
    boolean edged =
        Arrays.stream(logRatios).flatMapToDouble(Arrays::stream).anyMatch(r -> !Double.isFinite(r));
    if (edged) {
      addSupport(panel, logRatios, place, brink);
    }
    // The root of the deviance is nearly a cone, which straight lines between nodes follow well.
    double[][] root = map(logRatios, ratio -> -Math.sqrt(Math.max(0, 2 * (peak - ratio))));
    for (int level = 0; level < PERCENTS.length; level++) {
      double radius = Math.sqrt(-2 * Math.log1p(-PERCENTS[level] / 100));
      Contour region = new Contour(root, -radius, place, brink);
      if (!region.isEmpty()) {
        String name = ChartText.number(PERCENTS[level]) + "%";
        region.fill(panel, name, Style.of(0).tint(0.08 + 0.14 * level)).setShowInLegend(true);
        region.draw(panel, name + " contour", Style.of(0).width(1.1f));
        panel.extras.labels.add(along(region, name, level % 2 == 0));
      }
    }
    panel.getStyler().setMarkerSize(9);
    Style marker = Style.plain(Style.of(1).colour(), 1);
    panel
        .points("Estimate", new double[] {x.estimate()}, new double[] {y.estimate()}, marker)
        .setShowInLegend(true);
    String note =
        "Confidence regions from the EL ratio, by chi-squared on 2 df. "
            + (edged
                ? "Outside the support the EL is zero. "
                : "All of this range is inside the support. ")
            + remark;
    return new Figure("Empirical likelihood surface", note, List.of(panel), Grid.filled(1, 1, 500));
  }

  private static void addSupport(
      Panel panel, double[][] logRatios, UnaryOperator<Point2D> place, Contour.Brink brink) {
    double[][] outside =
        map(logRatios, ratio -> Double.isFinite(ratio) ? Double.NEGATIVE_INFINITY : 0);
    new Contour(outside, 0, place, (i, j, inI, inJ) -> 1 - brink.share(inI, inJ, i, j))
        .withoutSpecks()
        .fill(panel, "Outside the support", OUTSIDE)
        .setShowInLegend(true);
    Contour edge = new Contour(logRatios, -Double.MAX_VALUE, place, brink).withoutSpecks();
    edge.draw(panel, "Edge of the support", Style.plain(Style.INK, 1.8f));
    panel.extras.keptClear.addAll(edge.points());
  }

  /** Offers places from one tip of a contour on, as thin contours lie apart only at their tips. */
  private static Annotation along(Contour contour, String text, boolean fromLeft) {
    Comparator<Point2D> across = Comparator.comparingDouble(Point2D::getX);
    return new Annotation(
        text,
        contour.points().stream().sorted(fromLeft ? across : across.reversed()).toList(),
        false);
  }

  private static double[][] map(double[][] grid, DoubleUnaryOperator function) {
    return Arrays.stream(grid)
        .map(row -> Arrays.stream(row).map(function).toArray())
        .toArray(double[][]::new);
  }
}
