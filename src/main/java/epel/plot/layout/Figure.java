package epel.plot.layout;

import epel.EpelException;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import org.knowm.xchart.XYChart;

/** One XChart chart, or a grid of them under one title and one legend. */
public final class Figure {
  /** The most panels in one figure. */
  public static final int MAX_PANELS = 60;

  public static final int WIDTH = 900;
  static final int MARGIN = 16;

  private final String title;
  private final String note;
  private final List<Panel> panels;
  private final Grid grid;

  public Figure(String title, String note, List<Panel> panels, Grid grid) {
    this.title = title;
    this.note = note;
    this.panels = List.copyOf(panels);
    this.grid = grid;
    if (panels.size() == 1) {
      panels.get(0).setTitle(title);
      panels.get(0).note = note;
    }
  }

  public static Figure single(String title, String note, Panel panel) {
    return new Figure(title, note, List.of(panel), Grid.suiting(1));
  }

  /**
   * Arranges titled panels that share their axis titles, which only the outer panels keep. A lone
   * panel's title joins the figure's.
   */
  public static Figure facets(String title, String note, List<Panel> panels, Grid grid) {
    for (int i = 0; i < panels.size(); i++) {
      if (!grid.isLowest(i)) {
        panels.get(i).setXAxisTitle("");
      }
      if (!grid.isLeftmost(i)) {
        panels.get(i).setYAxisTitle("");
      }
    }
    String lone = panels.size() == 1 ? panels.get(0).getTitle() : "";
    return new Figure(lone.isEmpty() ? title : title + ": " + lone, note, panels, grid);
  }

  /** Refuses a count of things, such as terms, that is zero or over the limit. */
  public static void requireCount(int count, int limit, String what) {
    if (count == 0) {
      throw new EpelException("There are no " + what + " to plot. Give at least one.");
    }
    if (count > limit) {
      throw new EpelException(
          "This chart shows at most %s %s, and there are %s. Choose which %s to plot."
              .formatted(limit, what, count, what));
    }
  }

  /** Returns the title. */
  public String title() {
    return panels.size() == 1 ? panels.get(0).getTitle() : title;
  }

  /** Returns a figure like this one under another title; an empty title leaves no gap. */
  public Figure withTitle(String newTitle) {
    return new Figure(newTitle, note, panels.stream().map(Panel::copy).toList(), grid);
  }

  /** Returns a figure like this one with another note under its title. */
  public Figure withNote(String newNote) {
    return new Figure(title(), newNote, panels.stream().map(Panel::copy).toList(), grid);
  }

  /** Returns the panels, row by row. They are the figure's own: a change to one shows in it. */
  public List<XYChart> panels() {
    return List.copyOf(panels);
  }

  /** Returns the figure as a PNG image, 900 pixels wide. */
  public byte[] png() {
    return Png.encode(image());
  }

  /** Writes the PNG image, replacing an earlier one, and returns its absolute path. */
  public Path save(Path file) {
    return Png.write(png(), file);
  }

  /** Opens a window on the figure; returns false, and does nothing, where there is no screen. */
  public boolean openWindow() {
    return ChartWindow.open(ChartText.oneLine(title()), this::image);
  }

  private BufferedImage image() {
    Canvas.require();
    FigureHeading header = new FigureHeading(title(), note, panels, WIDTH);
    int height = header.height() + grid.height(panels);
    BufferedImage image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D plain = image.createGraphics();
    Graphics2D g = Canvas.prepare(plain, WIDTH, height);
    // The legend comes last: XChart gives a series its default look only as it draws it.
    grid.paint(g, panels, header.height());
    header.paint(g);
    g.dispose();
    plain.dispose();
    return image;
  }
}
