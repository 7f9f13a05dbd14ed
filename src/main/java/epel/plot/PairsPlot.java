package epel.plot;

import epel.EpelException;
import epel.plot.layout.Axis;
import epel.plot.layout.Figure;
import epel.plot.layout.Grid;
import epel.plot.layout.Panel;
import epel.plot.layout.Style;
import epel.plot.shapes.Contour;
import epel.plot.shapes.Density;
import epel.plot.shapes.Draws;
import epel.plot.shapes.JointDensity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Contours of each pair of terms, with the marginal densities on the diagonal. */
public final class PairsPlot {
  /** The most terms in one chart. */
  public static final int MAX_TERMS = 10;

  private static final int[] PERCENTS = {95, 80, 50};
  private static final int LETTER_WIDTH = 8;
  private static final String TITLE = "Joint posterior";

  private final List<Draws> posteriors;
  private final List<String> names;
  private final MatchedTerms terms;

  private PairsPlot(List<Draws> posteriors) {
    this.posteriors = posteriors;
    names = Style.seriesNames(posteriors.stream().map(Draws::name), "posteriors");
    terms = new MatchedTerms(posteriors.stream().map(Draws::terms), MAX_TERMS);
  }

  /**
   * Plots the regions of highest density that hold 50%, 80% and 95% of each posterior. Two terms
   * make a single panel.
   */
  public static Figure of(List<Draws> posteriors) {
    return new PairsPlot(posteriors).figure();
  }

  private Figure figure() {
    int size = terms.all.size();
    if (size < 2) {
      throw new EpelException("A pairs plot needs two terms. For one term, plot its density.");
    }
    String note =
        "Highest-density regions that hold 50%, 80% and 95% of the posterior, from the inside out.";
    if (size == 2) {
      return new Figure(TITLE, note, List.of(contours(0, 1)), Grid.filled(1, 1, 480));
    }
    int side = Math.max(68, 620 / size);
    boolean longNames = terms.all.stream().anyMatch(term -> LETTER_WIDTH * term.length() > side);
    List<Panel> diagonal = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    List<Integer> cells = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      diagonal.add(marginal(row));
      for (int column = 0; column <= row; column++) {
        Panel panel = diagonal.get(row);
        if (column < row) {
          panel = contours(column, row);
          Axis x = diagonal.get(column).xAxis();
          Axis y = diagonal.get(row).xAxis();
          panel.xRange(x.min(), x.max());
          panel.yRange(y.min(), y.max());
        }
        panel.extras.tight = true;
        panel.extras.uprightX = size > 6;
        panel.extras.titlesAcross = longNames;
        panel.extras.xTickLabels = row == size - 1;
        panel.extras.yTickLabels = column == 0 && row > 0;
        panel.setXAxisTitle(row == size - 1 ? terms.all.get(column) : "");
        panel.setYAxisTitle(column == 0 ? terms.all.get(row) : "");
        panels.add(panel);
        cells.add(row * size + column);
      }
    }
    return new Figure(TITLE, note, panels, new Grid(cells, size, side));
  }

  private Panel marginal(int term) {
    Map<Integer, Density> densities = new TreeMap<>();
    for (int p = 0; p < posteriors.size(); p++) {
      if (terms.indexIn(p, term) >= 0) {
        densities.put(p, posteriors.get(p).density(terms.indexIn(p, term)));
      }
    }
    Panel panel = DensityPlot.overlay(names, densities);
    panel.getStyler().setPlotGridHorizontalLinesVisible(false);
    return panel;
  }

  private Panel contours(int xTerm, int yTerm) {
    Panel panel = new Panel(terms.all.get(xTerm), terms.all.get(yTerm));
    for (int p = 0; p < posteriors.size(); p++) {
      int x = terms.indexIn(p, xTerm);
      int y = terms.indexIn(p, yTerm);
      if (x >= 0 && y >= 0) {
        add(panel, new JointDensity(posteriors.get(p), x, y), p);
      }
    }
    return panel;
  }

  private void add(Panel panel, JointDensity density, int posterior) {
    Style style = Style.of(posterior);
    boolean alone = names.size() == 1;
    for (int level = 0; level < PERCENTS.length; level++) {
      Contour region = density.region(PERCENTS[level] / 100.0);
      String percent = PERCENTS[level] + "%";
      if (posterior == 0) {
        double strength = (alone ? 1 : 0.45) * (0.16 + 0.2 * level);
        region.fill(panel, percent, style.tint(strength)).setShowInLegend(alone);
      }
      boolean keyed = !alone && level == PERCENTS.length - 1;
      String name = names.get(posterior) + (keyed ? "" : " " + percent);
      region.draw(panel, name, style.width(alone ? 1.1f : 1.7f)).setShowInLegend(keyed);
    }
  }
}
