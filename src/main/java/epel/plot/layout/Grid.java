package epel.plot.layout;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places panels in rows and columns, so that their plots are equally large and line up.
 *
 * @param cells for each panel its cell, counted along the rows; cells may be left empty
 * @param plotHeight the height in pixels of the area inside the axes of a panel of one storey
 */
public record Grid(List<Integer> cells, int columns, int plotHeight) {
  private static final Font TITLE_FONT = Style.FONT.deriveFont(Font.BOLD);
  private static final Font LONG_TITLE_FONT = TITLE_FONT.deriveFont(11.5f);
  private static final int TITLE_HEIGHT = 28;
  private static final int GUTTER = 4;

  public static Grid filled(int panels, int columns, int plotHeight) {
    return new Grid(IntStream.range(0, panels).boxed().toList(), columns, plotHeight);
  }

  /** Returns the arrangement that suits so many panels of a like kind. */
  public static Grid suiting(int panels) {
    int columns = panels <= 3 ? panels : panels == 4 ? 2 : panels <= 9 ? 3 : 4;
    return filled(panels, columns, panels == 1 ? 400 : panels == 2 ? 290 : panels <= 6 ? 200 : 135);
  }

  int height(List<Panel> panels) {
    return IntStream.range(0, rows()).map(row -> rowHeight(panels, row)).sum() + GUTTER;
  }

  void paint(Graphics2D g, List<Panel> panels, int top) {
    List<Frame> frames = panels.stream().map(panel -> new Frame(panel, heightOf(panel))).toList();
    int[] left = new int[columns];
    int right = Figure.MARGIN + frames.stream().mapToInt(Frame::right).max().orElse(0);
    for (int i = 0; i < panels.size(); i++) {
      int column = cells.get(i) % columns;
      left[column] = Math.max(left[column], frames.get(i).left() + GUTTER);
    }
    int plotWidth = (Figure.WIDTH - right - IntStream.of(left).sum()) / columns;
    for (int i = 0; i < panels.size(); i++) {
      int column = cells.get(i) % columns;
      int row = cells.get(i) / columns;
      int edge = IntStream.range(0, column).map(c -> left[c] + plotWidth).sum();
      int y = top + IntStream.range(0, row).map(r -> rowHeight(panels, r)).sum();
      Rectangle area =
          new Rectangle(
              edge + left[column], y + titleHeight(panels), plotWidth, heightOf(panels.get(i)));
      frames.get(i).paint(g, area, edge + GUTTER, Figure.WIDTH - Figure.MARGIN);
      if (titleHeight(panels) > 0) {
        g.setColor(Style.INK);
        String whole = panels.get(i).getTitle();
        Font font = ChartText.width(whole, TITLE_FONT) > plotWidth ? LONG_TITLE_FONT : TITLE_FONT;
        String title = ChartText.fit(whole, font, plotWidth);
        ChartText.draw(g, title, font, area.getCenterX(), y + TITLE_HEIGHT / 2.0, 0.5);
      }
    }
  }

  /** Returns whether no panel lies below this one. */
  boolean isLowest(int panel) {
    return !cells.contains(cells.get(panel) + columns);
  }

  boolean isLeftmost(int panel) {
    return cells.get(panel) % columns == 0;
  }

  private int rows() {
    return cells.get(cells.size() - 1) / columns + 1;
  }

  private int rowHeight(List<Panel> panels, int row) {
    int tallest =
        IntStream.range(0, panels.size())
            .filter(i -> cells.get(i) / columns == row)
            .map(i -> heightOf(panels.get(i)) + Frame.bottom(panels.get(i)))
            .max()
            .orElse(0);
    return titleHeight(panels) + tallest + GUTTER;
  }

  private int heightOf(Panel panel) {
    return plotHeight * panel.extras.storeys;
  }

  /** The title of a lone panel is the figure's, and is drawn in the header. */
  private static int titleHeight(List<Panel> panels) {
    boolean titled = panels.stream().anyMatch(panel -> !panel.getTitle().isEmpty());
    return panels.size() > 1 && titled ? TITLE_HEIGHT : 0;
  }
}
