package epel.plot.shapes;

import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.knowm.xchart.XYSeries;

/** The outline of the region where a grid of values reaches a level, by marching squares. */
public final class Contour {
  /** Steps to the corners of a cell, anticlockwise. */
  private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  private static final int SPECK_VERTICES = 13;

  /** The side of a cell that runs from a node inside the region to one outside it. */
  private record Crossing(int i, int j, int outI, int outJ) {}

  /** A point of the outline; it is cut off if the grid ends there before the region does. */
  private record Vertex(Point2D at, boolean cutOff) {}

  /** Where the values stop being finite, between two neighbouring nodes. */
  public interface Brink {
    /** The share of the way from node (i, j) to the other. */
    double share(int i, int j, int otherI, int otherJ);
  }

  private final List<List<Vertex>> loops = new ArrayList<>();

  /**
   * Traces the level in {@code values[i][j]}.
   *
   * @param place turns a position (i, j), which may lie between nodes, into a point of the plot
   */
  public Contour(double[][] values, double level, UnaryOperator<Point2D> place) {
    this(values, level, place, (i, j, otherI, otherJ) -> 0);
  }

  /** The same, where a region that meets values which are not finite ends at their brink. */
  public Contour(double[][] values, double level, UnaryOperator<Point2D> place, Brink brink) {
    Map<Crossing, Crossing> next = new LinkedHashMap<>();
    // A rim of cells beyond the grid closes every loop.
    for (int i = -1; i < values.length; i++) {
      for (int j = -1; j < values[0].length; j++) {
        link(values, level, i, j, next);
      }
    }
    while (!next.isEmpty()) {
      List<Vertex> loop = new ArrayList<>();
      for (Crossing at = next.keySet().iterator().next(); at != null; at = next.remove(at)) {
        boolean cutOff = !onGrid(values, at.outI, at.outJ);
        loop.add(new Vertex(place.apply(position(values, level, at, brink)), cutOff));
      }
      loops.add(loop);
    }
  }

  /**
   * Drops the loops around only a few nodes, if any larger one is left. A sliver thinner than the
   * grid breaks into a string of them.
   */
  public Contour withoutSpecks() {
    if (loops.stream().anyMatch(loop -> loop.size() > SPECK_VERTICES)) {
      loops.removeIf(loop -> loop.size() <= SPECK_VERTICES);
    }
    return this;
  }

  public boolean isEmpty() {
    return loops.isEmpty();
  }

  /** Returns the points of the outline that are not on the edge of the grid. */
  public List<Point2D> points() {
    return loops.stream().flatMap(List::stream).filter(v -> !v.cutOff).map(Vertex::at).toList();
  }

  /** Shades the region. One polygon joins all loops; holes wind the other way and stay clear. */
  public XYSeries fill(Panel panel, String name, Color colour) {
    List<Point2D> path = new ArrayList<>();
    for (List<Vertex> loop : loops) {
      loop.forEach(vertex -> path.add(vertex.at));
      path.add(path.get(0));
    }
    return panel.polygon(name, xs(path), ys(path), colour);
  }

  public XYSeries draw(Panel panel, String name, Style style) {
    List<Point2D> path = new ArrayList<>();
    Point2D gap = new Point2D.Double(Double.NaN, Double.NaN);
    for (List<Vertex> loop : loops) {
      loop.forEach(vertex -> path.add(vertex.cutOff ? gap : vertex.at));
      path.add(gap);
    }
    return panel.line(name, xs(path), ys(path), style);
  }

  /** Joins each side by which a walk round the cell leaves the region to the next it enters by. */
  private static void link(
      double[][] values, double level, int i, int j, Map<Crossing, Crossing> next) {
    boolean[] inside = new boolean[4];
    for (int c = 0; c < 4; c++) {
      int ci = i + CORNERS[c][0];
      int cj = j + CORNERS[c][1];
      inside[c] = onGrid(values, ci, cj) && values[ci][cj] >= level;
    }
    for (int c = 0; c < 4; c++) {
      if (inside[c] && !inside[(c + 1) % 4]) {
        int entry = (c + 2) % 4;
        while (!inside[entry]) {
          entry = (entry + 1) % 4;
        }
        next.put(crossing(i, j, c, (c + 1) % 4), crossing(i, j, entry, (entry + 3) % 4));
      }
    }
  }

  private static Crossing crossing(int i, int j, int in, int out) {
    return new Crossing(
        i + CORNERS[in][0], j + CORNERS[in][1], i + CORNERS[out][0], j + CORNERS[out][1]);
  }

  /** The crossing lies on the inner node where the outer one is off the grid. */
  private static Point2D position(double[][] values, double level, Crossing at, Brink brink) {
    double share = 0;
    if (onGrid(values, at.outI, at.outJ) && Double.isFinite(values[at.outI][at.outJ])) {
      share = (values[at.i][at.j] - level) / (values[at.i][at.j] - values[at.outI][at.outJ]);
    } else if (onGrid(values, at.outI, at.outJ)) {
      share = brink.share(at.i, at.j, at.outI, at.outJ);
    }
    return new Point2D.Double(at.i + share * (at.outI - at.i), at.j + share * (at.outJ - at.j));
  }

  private static boolean onGrid(double[][] values, int i, int j) {
    return i >= 0 && i < values.length && j >= 0 && j < values[0].length;
  }

  private static double[] xs(List<Point2D> path) {
    return path.stream().mapToDouble(Point2D::getX).toArray();
  }

  private static double[] ys(List<Point2D> path) {
    return path.stream().mapToDouble(Point2D::getY).toArray();
  }
}
