package epel.plot.layout;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look of one series. Series differ in dashes and markers as well as in colour. */
public record Style(Color colour, BasicStroke stroke, Marker marker) {
  public static final int MAX_SERIES = 20;

  public static final Color INK = new Color(0x222222);
  public static final Color GREY = new Color(0x666666);
  static final Color GRID = new Color(0xECECEC);
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  public static final Style REFERENCE = new Style(GREY, dashed(1.2f, 6, 4), SeriesMarkers.NONE);

  /** Okabe and Ito's palette, less the yellow that is lost on white. */
  public static final List<Color> COLOURS =
      Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000)
          .map(Color::new)
          .toList();

  private static final List<BasicStroke> STROKES =
      List.of(solid(2.2f), dashed(2.2f, 9, 4), dashed(2.2f, 2.5f, 3), dashed(2.2f, 11, 3, 2.5f, 3));

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  /** The three cycles have coprime lengths, so the first {@link #MAX_SERIES} styles all differ. */
  public static Style of(int index) {
    return new Style(
        COLOURS.get(index % COLOURS.size()),
        STROKES.get(index % STROKES.size()),
        MARKERS.get(index % MARKERS.size()));
  }

  public static Style plain(Color colour, float width) {
    return new Style(colour, solid(width), SeriesMarkers.CIRCLE);
  }

  /** Returns distinct legend names for the series, or refuses if there are none or too many. */
  public static List<String> seriesNames(Stream<String> names, String what) {
    List<String> distinct = ChartText.distinct(names.toList());
    Figure.requireCount(distinct.size(), MAX_SERIES, what);
    return distinct;
  }

  public Color translucent(double opacity) {
    return new Color(
        colour.getRed(), colour.getGreen(), colour.getBlue(), (int) Math.round(255 * opacity));
  }

  /** The colour mixed with white; unlike a translucent one, it looks the same over any other. */
  public Color tint(double strength) {
    float[] parts = colour.getRGBColorComponents(null);
    for (int i = 0; i < parts.length; i++) {
      parts[i] = (float) (1 - strength * (1 - parts[i]));
    }
    return new Color(parts[0], parts[1], parts[2]);
  }

  public Style faded(double opacity) {
    return new Style(translucent(opacity), stroke, marker);
  }

  public Style width(float width) {
    float[] dashes = stroke.getDashArray();
    return new Style(colour, dashes == null ? solid(width) : dashed(width, dashes), marker);
  }

  /** A solid stroke that stops exactly at its ends. */
  public Style bar(float width) {
    return new Style(
        colour, new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER), marker);
  }

  private static BasicStroke solid(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  private static BasicStroke dashed(float width, float... dashes) {
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
