package epel.plot;

import static epel.plot.Fixtures.evenly;
import static epel.plot.Fixtures.image;
import static epel.plot.Fixtures.normal;
import static epel.plot.Fixtures.pixels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import epel.plot.layout.Figure;
import epel.plot.shapes.Points;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;

class FigureTest {
  @Test
  void isASmallImageOnWhiteAndTheSameInEveryLocale() {
    byte[] png = densities().png();
    assertThat(png.length).isLessThan(100_000);
    BufferedImage image = image(densities());
    assertThat(pixels(image, 0xFFFFFF)).isGreaterThan(450L * image.getHeight());
    Locale original = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(densities().png()).isEqualTo(png);
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void denseCurvesKeepTheirDashes() {
    Points solid = new Points("", evenly(0, 1, 1500), evenly(0, 0, 1500));
    Points dashed = new Points("", evenly(0, 1, 1500), evenly(1, 1, 1500));
    BufferedImage image = image(DataPlot.lines(Horizontal.of("x"), "y", List.of(solid, dashed)));
    assertThat(inkInBestRow(image, 0xD55E00))
        .isCloseTo(inkInBestRow(image, 0x0072B2) * 8 / 13, withinPercentage(10));
  }

  @Test
  void oddNamesAndTitlesAreDrawn() {
    String odd = "<b>x\n\t%s \\ \uD83D\uDE00 " + "long".repeat(500);
    Points points = new Points(odd, new double[] {1, 2}, new double[] {1, 2});
    Figure figure = DataPlot.lines(Horizontal.of(odd), "", List.of(points, points));
    assertThat(pixels(image(figure), 0xD55E00)).isPositive();
    assertThat(image(figure.withTitle("")).getHeight()).isLessThan(image(figure).getHeight());
  }

  @Test
  void theXchartObjectCanBeChangedAndRenderedByXchart() {
    Figure figure = DataPlot.histogram("x", evenly(0, 1, 50));
    XYChart chart = figure.panels().get(0);
    chart.addSeries("mine", new double[] {0, 1, 2}, new double[] {30, 40, 50});
    chart.getSeriesMap().get("mine").setLineColor(Color.MAGENTA);
    assertThat(pixels(BitmapEncoder.getBufferedImage(chart), 0xFF00FF)).isGreaterThan(100);
    byte[] whole = figure.png();
    assertThat(figure.png()).isEqualTo(whole);
    chart.getStyler().setYAxisMax(25.0);
    assertThat(pixels(image(figure), 0xFF00FF)).as("only the legend's key").isLessThan(100);
  }

  private static Figure densities() {
    return DensityPlot.of(List.of(normal("a", 500, 2).marginals()));
  }

  private static long inkInBestRow(BufferedImage image, int rgb) {
    long most = 0;
    for (int y = 0; y < image.getHeight(); y++) {
      most = Math.max(most, pixels(image.getSubimage(0, y, image.getWidth(), 1), rgb));
    }
    return most;
  }
}
