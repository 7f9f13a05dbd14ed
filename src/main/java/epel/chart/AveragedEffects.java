package epel.chart;

import epel.distribution.Distribution;
import epel.distribution.Marginal;
import epel.fit.UsedRows;
import epel.fit.UsedTable;
import epel.formula.frame.Coding;
import epel.formula.frame.Design;
import epel.linalg.Vectors;
import epel.model.Regression;
import epel.moments.Link;
import epel.plot.shapes.Band;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import tech.tablesaw.api.Table;

/**
 * A regression with its fixed effects and controls put at their average. A curve at one absorbed
 * level would show that level's height and error, and a cloud of raw data would show the very
 * differences that were taken out.
 */
final class AveragedEffects {
  private final Regression regression;
  private final Distribution posterior;
  private final double[] theta;

  /** What the effects and controls add to each row's linear predictor. */
  private final double[] effects;

  private final double averageEffect;
  private final double[] averageRow;

  AveragedEffects(Regression regression, Distribution posterior) {
    this.regression = regression;
    this.posterior = posterior;
    theta = posterior.mean();
    var terms =
        new UsedRows(reported(regression.frame().regressors()), regression.frame().offset());
    effects =
        Vectors.minus(
            UsedTable.of(regression, regression.model().data()).code().at(theta), terms.at(theta));
    Link link = regression.link();
    averageEffect = link.predictor(mean(Arrays.stream(effects).map(link::mean).toArray()));
    averageRow = Arrays.stream(terms.design()).mapToDouble(this::mean).toArray();
  }

  /** The columns that have coefficients; any intercept went with the effects. */
  private double[][] reported(Design design) {
    return regression.columns().regressors().names().stream()
        .map(name -> design.columns()[design.names().indexOf(name)])
        .toArray(double[][]::new);
  }

  private double mean(double[] values) {
    return Vectors.dot(regression.weights(), values) / Vectors.sum(regression.weights());
  }

  /** The response, had each row had the average effect. */
  double[] response() {
    double[] y = regression.response().clone();
    Arrays.setAll(
        y,
        i ->
            regression.link() == Link.LOG
                ? y[i] * Math.exp(averageEffect - effects[i])
                : y[i] + averageEffect - effects[i]);
    return y;
  }

  /** The fitted values at complete rows, with 95% limits for their differences from the average. */
  Band band(String name, double[] x, Table rows) {
    Coding.NewRows coded = regression.frame().coding().apply(rows);
    double[][] design = reported(coded.design());
    double[][] columns = new double[3][x.length];
    for (int i = 0; i < x.length; i++) {
      double level = averageEffect + Vectors.dot(averageRow, theta) + coded.offset()[i];
      DoubleUnaryOperator response = shift -> regression.link().mean(level + shift);
      Marginal shift = posterior.combination(Vectors.minus(Vectors.row(design, i), averageRow));
      double[] ends = shift.equalTailed(0.95);
      columns[0][i] = shift.expectation(response);
      columns[1][i] = response.applyAsDouble(ends[0]);
      columns[2][i] = response.applyAsDouble(ends[1]);
    }
    return new Band(name, x, columns[0], columns[1], columns[2]);
  }
}
