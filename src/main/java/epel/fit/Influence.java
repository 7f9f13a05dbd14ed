package epel.fit;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.moments.MomentValues;
import epel.moments.estimate.MomentEstimator;
import epel.moments.estimate.Pilot;
import java.util.Arrays;

/** How far each unit moves one coefficient. */
public final class Influence {
  private Influence() {}

  /**
   * For each of the model's units, the estimate with it less the estimate without it, to first
   * order and in standard errors. As with R's dfbetas, a positive value pulls the coefficient up.
   */
  public static double[] on(ModelLikelihood likelihood, int term) {
    Prepared model = likelihood.model();
    Pilot estimate = likelihood.calibration().estimate();
    double[] loadings =
        Matrices.row(
            new MomentEstimator(model.moments(), model.bounds()).sensitivity(estimate), term);
    MomentValues h = model.moments().at(estimate.estimate());
    double[] effects = Columns.product(Columns.times(h.columns(), loadings), h.scale());
    return Vectors.scaled(
        -1 / estimate.standardErrors()[term], Arrays.copyOf(effects, model.moments().units()));
  }
}
