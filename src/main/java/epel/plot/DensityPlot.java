package epel.plot;

import epel.plot.layout.Figure;
import epel.plot.layout.Grid;
import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import epel.plot.shapes.Density;
import epel.plot.shapes.Marginals;
import epel.plot.shapes.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Marginal densities, one panel for each term. */
public final class DensityPlot {
  private static final String SHADING = "Shaded: central 95% credible interval.";

  /** A prior this many times lower than the posterior has no shape to see on the same axes. */
  private static final double VAGUE = 8;

  private DensityPlot() {}

  /** Plots one posterior with its 95% intervals shaded, or overlays several, matching by term. */
  public static Figure of(List<Marginals> posteriors) {
    List<String> names = Style.seriesNames(posteriors.stream().map(Marginals::name), "posteriors");
    MatchedTerms terms =
        new MatchedTerms(posteriors.stream().map(Marginals::terms), Figure.MAX_PANELS);
    List<Panel> panels = new ArrayList<>();
    for (int term = 0; term < terms.all.size(); term++) {
      Map<Integer, Density> densities = new TreeMap<>();
      for (int p = 0; p < posteriors.size(); p++) {
        int index = terms.indexIn(p, term);
        if (index >= 0) {
          densities.put(p, posteriors.get(p).densities().get(index));
        }
      }
      panels.add(overlay(names, densities));
    }
    return figure("Posterior density", names.size() == 1 ? SHADING : "", terms, panels);
  }

  /**
   * Plots the posterior against the prior of the same terms. The range is the posterior's, and
   * stretches toward the prior's only so far that the posterior's shape can still be seen.
   */
  public static Figure againstPrior(Marginals posterior, Marginals prior) {
    MatchedTerms terms = new MatchedTerms(Stream.of(posterior.terms()), Figure.MAX_PANELS);
    List<Panel> panels = new ArrayList<>();
    for (int term = 0; term < terms.all.size(); term++) {
      Density after = posterior.densities().get(term);
      Density before = prior.densities().get(term);
      double width = after.to() - after.from();
      boolean vague = after.peak() > VAGUE * before.peak();
      double reach = (vague ? 0.3 : 2) * width;
      double tail = (before.upper() - before.lower()) / 3;
      double least = Math.max(before.from(), before.lower() - tail);
      double most = Math.min(before.to(), before.upper() + tail);
      double from = Math.min(after.from(), Math.max(least, after.from() - reach));
      double to = Math.max(after.to(), Math.min(most, after.to() + reach));
      Panel panel = panel(from, to);
      shade(panel, after);
      draw(panel, after.between("Posterior", from, to), 0, true);
      Points part = before.between("Prior", from, to);
      if (before.to() < from || before.from() > to) {
        part = new Points(part.name(), new double[] {from, to}, new double[2]);
      }
      draw(panel, part, 1, true);
      panels.add(panel);
    }
    String note = SHADING + " A prior that looks flat leaves the result to the data.";
    return figure("Prior and posterior", note, terms, panels);
  }

  /** Returns a panel of the densities, each keyed by the index of its posterior's name. */
  static Panel overlay(List<String> names, Map<Integer, Density> densities) {
    double from = densities.values().stream().mapToDouble(Density::from).min().orElseThrow();
    double to = densities.values().stream().mapToDouble(Density::to).max().orElseThrow();
    Panel panel = panel(from, to);
    densities.forEach(
        (index, density) -> {
          if (names.size() == 1) {
            shade(panel, density);
          }
          draw(panel, density.between(names.get(index), from, to), index, names.size() > 1);
        });
    return panel;
  }

  private static Panel panel(double from, double to) {
    Panel panel = new Panel("", "Density");
    panel.xRange(from, to);
    panel.getStyler().setYAxisMin(0.0);
    return panel;
  }

  private static void shade(Panel panel, Density density) {
    Points part = density.between("95% interval", density.lower(), density.upper());
    panel.band(
        part.name(), part.x(), new double[part.size()], part.y(), Style.of(0).translucent(0.22));
  }

  private static void draw(Panel panel, Points curve, int style, boolean inLegend) {
    panel.line(curve.name(), curve.x(), curve.y(), Style.of(style)).setShowInLegend(inLegend);
  }

  private static Figure figure(String title, String note, MatchedTerms terms, List<Panel> panels) {
    if (panels.size() == 1) {
      panels.get(0).setXAxisTitle(terms.all.get(0));
      return Figure.single(title, note, panels.get(0));
    }
    for (int term = 0; term < panels.size(); term++) {
      panels.get(term).setTitle(terms.all.get(term));
    }
    return Figure.facets(title, note, panels, Grid.suiting(panels.size()));
  }
}
