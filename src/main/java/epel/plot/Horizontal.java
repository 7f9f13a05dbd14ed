package epel.plot;

import epel.plot.layout.Axis;
import epel.plot.layout.ChartText;
import epel.plot.layout.Figure;
import epel.plot.layout.Panel;
import epel.plot.shapes.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A chart's x axis, of numbers, dates or levels.
 *
 * @param levels the names of the places 0, 1, 2 and so on; none for numbers and dates
 * @param millisPerUnit for dates and times since 1970; otherwise 0
 */
public record Horizontal(String title, List<String> levels, double millisPerUnit) {
  private static final int MOST_LEVELS = 55;
  private static final int LETTER_WIDTH = 9;

  /** An axis of plain numbers. */
  public static Horizontal of(String title) {
    return new Horizontal(title, List.of(), 0);
  }

  /** An empty panel, one of so many side by side. */
  Panel panel(String yTitle, int abreast) {
    Panel panel = new Panel(title, yTitle);
    panel.extras.millisPerX = millisPerUnit;
    if (!levels.isEmpty()) {
      Figure.requireCount(levels.size(), MOST_LEVELS, "levels of " + title);
      List<String> names = ChartText.distinct(levels);
      for (String name : names) {
        panel.extras.columns.add(new Axis.Tick(panel.extras.columns.size(), name));
      }
      int longest = names.stream().mapToInt(String::length).max().orElseThrow();
      panel.extras.uprightX =
          (longest + 1) * LETTER_WIDTH * names.size() * abreast > Figure.WIDTH - 100;
      panel.xRange(-0.5, names.size() - 0.5);
      panel.getStyler().setPlotGridVerticalLinesVisible(false);
    }
    return panel;
  }

  /** Points at levels are moved aside by a shift, and spread over a width so that they all show. */
  Points jittered(Points points, double shift, double width) {
    if (levels.isEmpty()) {
      return points;
    }
    SplittableRandom random = new SplittableRandom(1);
    double spread = points.size() > levels.size() ? width : 0;
    return new Points(
        points.name(),
        Arrays.stream(points.x())
            .map(x -> x + shift + spread * (random.nextDouble() - 0.5))
            .toArray(),
        points.y());
  }
}
