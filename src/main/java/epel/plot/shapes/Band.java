package epel.plot.shapes;

import epel.EpelException;
import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** A named curve with a band around it. The values of x may come in any order. */
public record Band(String name, double[] x, double[] centre, double[] lower, double[] upper) {

  /** Returns the band in order of x, without the points that are not finite or that x rules out. */
  public Band drawable(DoublePredicate allowedX) {
    int[] kept =
        IntStream.of(Points.order(x))
            .filter(i -> Double.isFinite(x[i] + centre[i] + lower[i] + upper[i]))
            .filter(i -> allowedX.test(x[i]))
            .toArray();
    if (kept.length == 0) {
      throw new EpelException(
          "The curve \""
              + name
              + "\" has no point that can be plotted. Leave it out of the chart.");
    }
    return new Band(
        name,
        Points.select(x, kept),
        Points.select(centre, kept),
        Points.select(lower, kept),
        Points.select(upper, kept));
  }

  /** Adds the shading; a band of one point is a bar. */
  public void shade(Panel panel, String label, Style style) {
    if (x.length == 1) {
      panel.line(
          label + " band",
          new double[] {x[0], x[0]},
          new double[] {lower[0], upper[0]},
          style.faded(0.4).bar(5));
    } else {
      panel.band(label + " band", x, lower, upper, style.translucent(0.2));
    }
  }
}
