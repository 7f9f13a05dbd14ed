package epel.plot;

import epel.plot.layout.Annotation;
import epel.plot.layout.Axis;
import epel.plot.layout.ChartText;
import epel.plot.layout.Figure;
import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import epel.plot.shapes.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;

/** Charts with a point for each unit: its weight, or its pull on a coefficient. */
public final class UnitPlot {
  private static final int LABELLED = 5;

  /** A weight is notable once it is this many times more, or less, than 1/n. */
  private static final double NOTABLE_RATIO = 2;

  /** In standard errors. */
  private static final double NOTABLE_SHIFT = 0.25;

  /**
   * How the user knows the units.
   *
   * @param noun "row", "observation", "cluster" or "block"
   * @param numbers each one's place on the axis
   * @param label what to call the one at an index
   */
  public record UnitNames(String noun, int[] numbers, IntFunction<String> label) {}

  private UnitPlot() {}

  /** Plots n times each EL weight, and marks those that are notable. The weights sum to one. */
  public static Figure weights(UnitNames units, double[] weights) {
    double[] ratios = Arrays.stream(weights).map(weight -> weight * weights.length).toArray();
    double[] sizes = Arrays.stream(ratios).map(ratio -> Math.max(ratio, 1 / ratio)).toArray();
    Points all = points("Weight", units, ratios);
    Panel panel = panel(units, "Relative weight, n × w");
    String thinned = DataPlot.addCloud(panel, List.of(all), List.of(Style.of(0)), false);
    int[] notable = largest(sizes, NOTABLE_RATIO, LABELLED);
    mark(panel, all.select(notable));
    label(panel, all, notable, units.label());
    // An axis that hugged weights of 0.98 to 1.02 would make much of nothing.
    panel.yRange(0, Math.max(NOTABLE_RATIO, panel.yAxis().max()));
    panel.horizontal("Equal weight", 1);
    var range = Arrays.stream(ratios).summaryStatistics();
    long count = Arrays.stream(sizes).filter(size -> size > NOTABLE_RATIO).count();
    String note =
        count == 0
            ? "The weights run from %s to %s times 1/n: no %s strains the constraints. "
                .formatted(
                    ChartText.number(range.getMin()),
                    ChartText.number(range.getMax()),
                    units.noun())
            : "Weights above 2 or below 0.5 strain the constraints: %s of %s here%s. "
                .formatted(
                    ChartText.count(count),
                    ChartText.count(ratios.length),
                    count > LABELLED ? ", with the five furthest marked" : "");
    return Figure.single("Empirical likelihood weights", note + thinned, panel);
  }

  /**
   * Plots how far each unit moves a coefficient, in standard errors, and names the furthest.
   *
   * @param count of independent units, among which a shift of 1 / sqrt(count) is usual
   */
  public static Figure influence(UnitNames units, String term, double[] shifts, double count) {
    double limit = Math.max(NOTABLE_SHIFT, 2 / Math.sqrt(count));
    double[] sizes = Arrays.stream(shifts).map(Math::abs).toArray();
    Points all = points("Shift", units, shifts);
    Panel panel = panel(units, "Shift of the estimate, in standard errors");
    String thinned = DataPlot.addCloud(panel, List.of(all), List.of(Style.of(0)), false);
    int[] notable = largest(sizes, limit, sizes.length);
    mark(panel, all.select(notable));
    label(
        panel,
        all,
        largest(units.noun().equals("block") ? peaks(sizes) : sizes, 0, LABELLED),
        units.label());
    panel.horizontal("Notable rise", limit);
    panel.horizontal("Notable fall", -limit);
    Axis y = panel.yAxis();
    double reach = Math.max(y.max(), -y.min());
    panel.yRange(-reach, reach);
    String note =
        "The estimate with each %s less that without it, to first order. %s it by more than %s"
                .formatted(
                    units.noun(),
                    notable.length == 0
                        ? "None moves"
                        : notable.length == 1
                            ? "One point moves"
                            : ChartText.count(notable.length) + " points move",
                    ChartText.number(limit))
            + " standard errors (dashed). The furthest are named. ";
    return Figure.single(
        "Influence of each " + units.noun() + " on " + term, note + thinned, panel);
  }

  /** Blocks overlap, so one far row lifts a run of them. This keeps the highest of each run. */
  private static double[] peaks(double[] sizes) {
    int reach = Math.min(100, 1 + sizes.length / 50);
    double[] peaks = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      double size = sizes[i];
      boolean highest =
          Arrays.stream(sizes, Math.max(0, i - reach), Math.min(sizes.length, i + reach + 1))
              .allMatch(other -> other <= size);
      peaks[i] = highest ? size : 0;
    }
    return peaks;
  }

  private static Points points(String name, UnitNames units, double[] values) {
    return new Points(name, Arrays.stream(units.numbers()).asDoubleStream().toArray(), values);
  }

  private static Panel panel(UnitNames units, String yTitle) {
    String xTitle =
        switch (units.noun()) {
          case "cluster" -> "Cluster";
          case "block" -> "First row of the block";
          default -> "Row";
        };
    Panel panel = new Panel(xTitle, yTitle);
    panel.extras.wholeX = true;
    return panel;
  }

  static void mark(Panel panel, Points notable) {
    if (notable.size() > 0) {
      panel.points("Notable", notable.x(), notable.y(), Style.plain(Style.of(1).colour(), 1));
    }
  }

  static void label(Panel panel, Points all, int[] chosen, IntFunction<String> label) {
    for (int i : chosen) {
      panel.extras.labels.add(Annotation.beside(label.apply(i), all.x()[i], all.y()[i]));
    }
  }

  /** The indices of at most so many sizes above a floor, largest first. */
  static int[] largest(double[] sizes, double floor, int most) {
    Comparator<Integer> bySize = Comparator.comparingDouble(i -> sizes[i]);
    PriorityQueue<Integer> kept = new PriorityQueue<>(bySize);
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > floor) {
        kept.add(i);
      }
      if (kept.size() > most) {
        kept.remove();
      }
    }
    return kept.stream().sorted(bySize.reversed()).mapToInt(i -> i).toArray();
  }
}
