package epel;

import epel.classical.Surface;
import epel.fit.Influence;
import epel.formula.columns.Rows;
import epel.model.Regression;
import epel.model.TermNames;
import epel.notebook.ProgressBar;
import epel.plot.CheckPlot;
import epel.plot.CurvePlot;
import epel.plot.DensityPlot;
import epel.plot.SurfacePlot;
import epel.plot.UnitPlot;
import epel.plot.shapes.Band;
import epel.plot.shapes.Density;
import epel.plot.shapes.Marginals;
import epel.plot.shapes.Points;
import epel.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** Charts of a fit: those of its posterior, and those that need the model or the data. */
public final class FitPlots extends Plots {
  private static final int CURVE_POINTS = 120;

  private final Fit fit;

  FitPlots(Fit fit) {
    super(List.of(fit));
    this.fit = fit;
  }

  /**
   * The fitted curve and its 95% band along a numeric predictor, over the data. Other predictors
   * stay at their means or commonest levels.
   */
  public Chart curve(String column) {
    return curves(List.of(fit), column);
  }

  /**
   * The posterior against the prior. A custom prior is shown as its slice through the posterior
   * mean, scaled to the range shown.
   */
  public Chart prior(String... terms) {
    int[] at = each(terms, (unused, chosen) -> chosen).get(0);
    List<Density> priors =
        IntStream.of(at)
            .mapToObj(j -> fit.analysis.prior().marginal(j, fit.mean(), fit.sd()[j]))
            .map(curve -> Density.of(curve.density(), curve.from(), curve.to()))
            .toList();
    return new Chart(
        DensityPlot.againstPrior(
            marginals(fit, at), new Marginals("Prior", TermNames.at(fit.names(), at), priors)));
  }

  /**
   * The empirical likelihood of two coefficients, with its support and its confidence regions. Any
   * others follow their best linear fit to those two, which approximates the profile. The range
   * takes in the edge of the support if that is near enough to leave the regions legible.
   */
  public Chart surface(String first, String second) {
    return surface(first, second, OptionalDouble.empty());
  }

  /** The same, out to so many standard errors either side of the estimate. */
  public Chart surface(String first, String second, double standardErrors) {
    return surface(
        first,
        second,
        OptionalDouble.of(Require.positive(standardErrors, "The number of standard errors")));
  }

  private Chart surface(String first, String second, OptionalDouble reach) {
    if (fit.names().size() < 2) {
      throw new EpelException(
          "A surface needs two coefficients, and this model has one. Use density(), or"
              + " logElRatio(value) on the model.");
    }
    int[] at =
        TermNames.indicesOf(
            fit.names(),
            Stream.of(first, second)
                .map(name -> Require.given(name, "coefficient's name"))
                .toList());
    var maximum = fit.analysis.likelihood().maximum();
    try (var bar = ProgressBar.open("Plotting")) {
      Surface surface = Surface.of(maximum, at, reach, fit.analysis.workers(), bar::update);
      double[] estimate = maximum.estimate().estimate();
      return new Chart(
          SurfacePlot.of(
              new SurfacePlot.Parameter(fit.names().get(at[0]), surface.x(), estimate[at[0]]),
              new SurfacePlot.Parameter(fit.names().get(at[1]), surface.y(), estimate[at[1]]),
              surface.logRatios(),
              surface::shareInside,
              maximum.logRatio(),
              fit.names().size() > 2
                  ? "The other coefficients follow their best linear fit to these two."
                  : ""));
    }
  }

  /** How far each sweep of expectation propagation moved the normal approximation, in sds. */
  public Chart convergence() {
    List<Double> updates = fit.fitted.approximation().updates();
    if (updates.isEmpty()) {
      throw new EpelException(
          "This fit made no sweeps of expectation propagation. Use the default fit().");
    }
    return new Chart(
        CheckPlot.convergence(updates.stream().mapToDouble(Double::doubleValue).toArray()));
  }

  /**
   * The empirical likelihood's weights, at the theta given or else at the posterior mean. Those
   * above twice or below half of 1/n are marked.
   */
  public Chart weights(double... theta) {
    double[] weights =
        fit.analysis
            .likelihood()
            .rawWeights(theta.length == 0 ? fit.mean() : Require.point(fit.names(), theta));
    String point =
        theta.length == 0
            ? "the posterior mean"
            : String.join(", ", Arrays.stream(theta).mapToObj(Digits::brief).toList());
    return new Chart(
        UnitPlot.weights(unitNames(), weights)
            .withTitle("Empirical likelihood weights at " + point));
  }

  /**
   * How far each row or cluster moves a coefficient: the estimate with it less the estimate without
   * it, to first order and in standard errors, as R's dfbetas.
   *
   * @throws EpelException if there is no coefficient of that name
   */
  public Chart influence(String term) {
    int at = fit.index(term);
    return new Chart(
        UnitPlot.influence(
            unitNames(), fit.names().get(at), Influence.on(fit.analysis.likelihood(), at)));
  }

  private UnitPlot.UnitNames unitNames() {
    var units = fit.analysis.model().units();
    int[] numbers = units.numbers();
    return new UnitPlot.UnitNames(
        units.noun(),
        numbers,
        i -> units.clusters().map(all -> all.labels().get(i)).orElse(Integer.toString(numbers[i])));
  }

  @Override
  public String toString() {
    return "Choose a chart: density(), intervals(), pairs(), curve(column), prior(), surface(a, b),"
        + " weights(), convergence() or trace()";
  }

  static Chart curves(List<Fit> fits, String column) {
    Regression regression = fits.get(0).regression("curve");
    // With no values this only checks the column, and says which would do.
    Table predictors =
        regression.frame().typicalRows(Require.given(column, "column's name"), new double[0]);
    Table rows = regression.frame().typicalRows(column, regression.span(column, CURVE_POINTS));
    // Read back, because dates were rounded to whole days.
    double[] grid = Rows.complete(rows, List.of(column)).numbers(column);
    List<Band> bands =
        fits.stream()
            .map(
                fit ->
                    band(
                        fits.size() == 1 ? "Posterior mean" : fit.parts.label(),
                        grid,
                        fit.predict(rows)))
            .toList();
    var data = new Points("Data", regression.frame().rows().numbers(column), regression.response());
    return new Chart(
        CurvePlot.overData(
            column, regression.responseLabel(), data, bands, predictors.columnCount() > 1));
  }

  private static Band band(String name, double[] grid, Table predicted) {
    return new Band(
        name,
        grid,
        predicted.doubleColumn("mean").asDoubleArray(),
        predicted.doubleColumn("lower").asDoubleArray(),
        predicted.doubleColumn("upper").asDoubleArray());
  }
}
