package epel.model;

import epel.formula.frame.Coding;
import java.util.List;
import tech.tablesaw.api.Table;

/** Fixed effects and controls that have been taken out of a regression's columns. */
public interface Adjustment {
  /**
   * A table coded for prediction.
   *
   * @param rows with the estimated effects, which move with theta, in the design and the offset
   * @param variances of those estimates, for a residual variance of one
   */
  record Applied(Coding.NewRows rows, double[] variances) {}

  /** The table's columns that it needs. */
  List<String> columns();

  /** Codes a table, given the coding of the terms that are reported. */
  Applied apply(Coding terms, Table table);

  /** The residual variance, given the linear predictor of the adjusted columns. */
  double dispersion(double[] eta);

  /** For each unit, the share of its residual that fitting the effects and controls uses up. */
  double[] leverages();
}
