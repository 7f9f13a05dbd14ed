package epel.plot.layout;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.LinkedHashMap;
import java.util.Map;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;

/** Has XChart draw a panel's series, and nothing else, inside given axes. */
final class SeriesPainter {
  private static final Color CLEAR = new Color(0, true);

  private SeriesPainter() {}

  /** Makes XChart's plot fill its chart, with nothing behind or around it. */
  static void prepare(XYStyler styler) {
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR).setPlotBorderVisible(false);
    styler.setChartPadding(0).setPlotContentSize(1);
    styler.setChartTitleVisible(false).setLegendVisible(false);
    styler.setPlotMargin(0).setAxisTicksVisible(false).setAxisTitlesVisible(false);
    // XChart skips its search for ticks when both ends of an axis print alike.
    styler.setxAxisTickLabelsFormattingFunction(value -> "");
    styler.setyAxisTickLabelsFormattingFunction(value -> "");
    styler.setSeriesColors(Style.COLOURS.toArray(Color[]::new));
    styler.setMarkerSize(7);
  }

  /** Settings and series are changed while XChart paints, so one panel is painted at a time. */
  static synchronized void paint(Graphics2D g, Panel panel, Axis x, Axis y, Rectangle area) {
    XYStyler styler = panel.getStyler();
    Double[] limits = {
      styler.getXAxisMin(), styler.getXAxisMax(), styler.getYAxisMin(), styler.getYAxisMax()
    };
    // XChart starts the dashes afresh at each point, which makes a smooth curve look solid.
    Map<XYSeries, BasicStroke> dashed = new LinkedHashMap<>();
    for (XYSeries series : panel.shown()) {
      if (isDashedCurve(series)) {
        dashed.put(series, series.getLineStyle());
        series.setLineStyle(SeriesLines.NONE);
      }
    }
    Graphics2D plot = (Graphics2D) g.create(area.x, area.y, area.width, area.height);
    try {
      panel.xRange(x.min(), x.max());
      panel.yRange(y.min(), y.max());
      panel.paintSeries(plot, area.width, area.height);
      dashed.forEach(
          (series, stroke) -> {
            plot.setColor(series.getLineColor());
            plot.setStroke(stroke);
            plot.draw(path(series, x, y, area));
          });
    } finally {
      plot.dispose();
      dashed.forEach(XYSeries::setLineStyle);
      styler.setXAxisMin(limits[0]).setXAxisMax(limits[1]);
      styler.setYAxisMin(limits[2]).setYAxisMax(limits[3]);
    }
  }

  private static boolean isDashedCurve(XYSeries series) {
    return series.getXYSeriesRenderStyle() == XYSeriesRenderStyle.Line
        && series.getLineStyle() != null
        && series.getLineStyle().getDashArray() != null
        && series.getXData().length > 2;
  }

  private static Path2D path(XYSeries series, Axis x, Axis y, Rectangle area) {
    Path2D path = new Path2D.Double();
    boolean drawing = false;
    for (int i = 0; i < series.getXData().length; i++) {
      double across = area.width * x.fraction(series.getXData()[i]);
      double down = area.height * (1 - y.fraction(series.getYData()[i]));
      if (Double.isNaN(down)) {
        drawing = false;
      } else if (drawing) {
        path.lineTo(across, down);
      } else {
        path.moveTo(across, down);
        drawing = true;
      }
    }
    return path;
  }
}
