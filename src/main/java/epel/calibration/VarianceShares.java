package epel.calibration;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.model.Regression;
import epel.model.Units;
import epel.moments.LinearPredictor;
import epel.moments.MomentValues;
import epel.moments.estimate.MomentEstimator;
import epel.moments.estimate.Pilot;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Each unit's share l_i of the variance of a quantity's estimate, and the number of equal units
 * that those are worth: 1 / sum(l_i^2).
 *
 * <p>For a regression the shares are the partial leverages under a working model of equal,
 * independent errors, so they depend on the design and not on the residuals (Bell and McCaffrey,
 * 2002; Kranz, 2024). Own constraints have no design, and use the squared influences.
 *
 * @param columns with {@code scale} and {@code loadings}: the effect of row r on a quantity whose
 *     gradient is c is {@code scale[r]} times row r of these columns times {@code loadings c}
 * @param byRow whether the rows are the table's, and so must be gathered into units
 */
record VarianceShares(
    double[][] columns, double[] scale, DMatrixRMaj loadings, Units units, boolean byRow) {
  /** The least working variance of a row, relative to the greatest. */
  private static final double LEAST_VARIANCE = 1e-10;

  /** For gradients taken along the estimate's root. */
  static VarianceShares of(Prepared model, Pilot estimate) {
    return model
        .regression()
        .map(regression -> ofDesign(regression, model.units(), estimate))
        .orElseGet(() -> ofInfluences(model, estimate));
  }

  private static VarianceShares ofInfluences(Prepared model, Pilot estimate) {
    MomentValues h = model.moments().at(estimate.estimate());
    DMatrixRMaj effects =
        new MomentEstimator(model.moments(), model.bounds()).sensitivity(estimate);
    DMatrixRMaj loadings =
        Matrices.transpose(Matrices.times(Matrices.invert(estimate.root()), effects));
    return new VarianceShares(h.columns(), h.scale(), loadings, model.units(), false);
  }

  private static VarianceShares ofDesign(Regression regression, Units units, Pilot estimate) {
    LinearPredictor predictor = regression.predictor();
    double[] weights = Columns.pad(units.rowWeights());
    double[] variances =
        floored(regression.columns().information(predictor.at(estimate.estimate())));
    double[] information = Columns.product(weights, variances);
    double[][] design = predictor.design().columns();
    double[][] columns = regression.instruments().map(z -> z.basis().columns()).orElse(design);
    DMatrixRMaj inverse = Matrices.invert(Columns.gram(columns, information));
    DMatrixRMaj loadings = inverse;
    if (regression.instruments().isPresent()) {
      // Two-stage least squares: the design gives way to its projection on the instruments.
      double[][] rows = new double[design.length][];
      Arrays.setAll(
          rows, j -> Columns.transposeTimes(columns, Columns.product(design[j], weights)));
      DMatrixRMaj cross = new DMatrixRMaj(rows);
      DMatrixRMaj projection = Matrices.times(inverse, Matrices.transpose(cross));
      loadings = Matrices.times(projection, Matrices.invert(Matrices.times(cross, projection)));
    }
    DMatrixRMaj toBasis =
        Matrices.invert(Matrices.times(predictor.design().triangle(), estimate.root()));
    double[] scale = Columns.product(weights, Arrays.stream(variances).map(Math::sqrt).toArray());
    return new VarianceShares(
        columns, scale, Matrices.times(loadings, Matrices.transpose(toBasis)), units, true);
  }

  private static double[] floored(double[] variances) {
    double least = LEAST_VARIANCE * Vectors.max(variances);
    Arrays.setAll(variances, i -> Math.max(variances[i], least));
    return variances;
  }

  /** The number of equal units that the shares are worth; all of them if the gradient is zero. */
  double effectiveUnits(double[] gradient) {
    double[] effects =
        Columns.product(Columns.times(columns, Matrices.times(loadings, gradient)), scale);
    return units.effectiveCount(
        byRow
            ? units.squaresWithin(effects)
            : units.perCopy(Arrays.copyOf(Columns.product(effects, effects), units.count())));
  }
}
