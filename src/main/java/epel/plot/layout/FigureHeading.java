package epel.plot.layout;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;

/** The top of a figure: its title, a note on how to read it, and one legend for all its panels. */
final class FigureHeading {
  private static final Font TITLE_FONT = Style.FONT.deriveFont(Font.BOLD, 18f);
  private static final int TITLE_LINE = 26;
  private static final int LINE = 22;
  private static final int SWATCH = 34;
  private static final int PADDING = 10;

  private record LegendEntry(String name, XYSeries series, int x, int row) {}

  private final List<String> title;
  private final List<String> note;
  private final List<LegendEntry> keys = new ArrayList<>();

  FigureHeading(String title, String note, List<Panel> panels, int width) {
    int room = width - 2 * Figure.MARGIN;
    this.title = ChartText.wrap(title, TITLE_FONT, room);
    this.note = ChartText.wrap(note, Style.FONT, room);
    Map<String, XYSeries> listed = new LinkedHashMap<>();
    panels.stream()
        .flatMap(panel -> panel.shown().stream())
        .filter(XYSeries::isShowInLegend)
        .forEach(series -> listed.putIfAbsent(series.getLabel(), series));
    int x = 0;
    int row = 0;
    for (XYSeries series : listed.values()) {
      String name = ChartText.fit(series.getLabel(), Style.FONT, room - SWATCH - PADDING);
      int keyWidth = SWATCH + PADDING + ChartText.width(name, Style.FONT);
      if (x > 0 && x + keyWidth > room) {
        x = 0;
        row++;
      }
      keys.add(new LegendEntry(name, series, Figure.MARGIN + x, row));
      x += keyWidth + 2 * PADDING;
    }
  }

  int height() {
    int legend = keys.isEmpty() ? 0 : (keys.get(keys.size() - 1).row() + 1) * LINE + 4;
    return 2 * PADDING + title.size() * TITLE_LINE + note.size() * LINE + legend;
  }

  void paint(Graphics2D g) {
    int top = PADDING;
    g.setColor(Style.INK);
    for (String line : title) {
      ChartText.draw(g, line, TITLE_FONT, Figure.MARGIN, top + TITLE_LINE / 2.0, 0);
      top += TITLE_LINE;
    }
    g.setColor(Style.GREY);
    for (String line : note) {
      ChartText.draw(g, line, Style.FONT, Figure.MARGIN, top + LINE / 2.0, 0);
      top += LINE;
    }
    for (LegendEntry key : keys) {
      int middle = top + 4 + key.row() * LINE + LINE / 2;
      paintSwatch(g, key.series(), key.x(), middle);
      g.setColor(Style.INK);
      ChartText.draw(g, key.name(), Style.FONT, key.x() + SWATCH + 7, middle, 0);
    }
  }

  private static void paintSwatch(Graphics2D g, XYSeries series, int x, int middle) {
    if (series.getXYSeriesRenderStyle() == XYSeriesRenderStyle.PolygonArea) {
      g.setColor(series.getFillColor());
      g.fillRect(x + 8, middle - 7, SWATCH - 8, 14);
      return;
    }
    boolean lined =
        series.getXYSeriesRenderStyle() != XYSeriesRenderStyle.Scatter
            && !Objects.equals(series.getLineStyle(), SeriesLines.NONE);
    if (lined) {
      g.setColor(series.getLineColor());
      // A hairline would not show its colour.
      g.setStroke(
          series.getLineStyle().getLineWidth() < 1 ? Style.of(0).stroke() : series.getLineStyle());
      g.draw(new Line2D.Double(x, middle, x + SWATCH, middle));
    }
    g.setColor(new Color(series.getMarkerColor().getRGB(), false));
    series.getMarker().paint(g, x + (lined ? SWATCH / 2.0 : SWATCH - 5), middle, 9);
  }
}
