package epel.moments.estimate;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.LinearPredictor;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The minimiser of the weighted check loss, by a primal-dual interior point method on its dual:
 * maximise y'a subject to X'a = (1 - tau) X'w and 0 <= a <= w (Portnoy and Koenker, 1997).
 */
public final class QuantileRegression {
  private static final int MAX_ITERATIONS = 150;
  private static final double RELATIVE_GAP = 1e-11;
  private static final double CENTRING = 0.1;
  private static final double TO_BOUNDARY = 0.99;

  private final LinearPredictor predictor;
  private final double[] response;
  private final int rows;

  /** a, and its slack w - a. */
  private final double[] rank;

  private final double[] slack;

  /** The multipliers of those two, whose difference is the residual. */
  private final double[] below;

  private final double[] above;
  private double[] theta;

  private QuantileRegression(
      LinearPredictor predictor, double[] response, double[] weights, double tau) {
    this.predictor = predictor;
    this.response = response;
    rows = response.length;
    theta = predictor.leastSquares(response);
    rank = new double[rows];
    slack = new double[rows];
    below = new double[rows];
    above = new double[rows];
    double[] residuals = residuals();
    double margin = Vectors.norm(residuals) / Math.sqrt(rows);
    double leastWeight = 1e-9 * Vectors.max(weights);
    for (int i = 0; i < rows; i++) {
      rank[i] = (1 - tau) * Math.max(weights[i], leastWeight);
      slack[i] = tau * Math.max(weights[i], leastWeight);
      below[i] = Math.max(-residuals[i], 0) + margin;
      above[i] = Math.max(residuals[i], 0) + margin;
    }
  }

  /** The estimate at level tau, given a response and a weight for each row. */
  public static double[] estimate(
      LinearPredictor predictor, double[] response, double[] weights, double tau) {
    var problem = new QuantileRegression(predictor, response, weights, tau);
    double tolerance = RELATIVE_GAP * problem.gap();
    int iteration = 0;
    while (iteration < MAX_ITERATIONS && problem.gap() > tolerance && problem.step()) {
      iteration++;
    }
    return problem.theta;
  }

  private double[] residuals() {
    return Vectors.minus(response, predictor.at(theta));
  }

  private double gap() {
    return Vectors.dot(rank, below) + Vectors.dot(slack, above);
  }

  /** One Newton step towards the central path; false once the system is singular to rounding. */
  private boolean step() {
    double[][] design = predictor.design().columns();
    double barrier = CENTRING * gap() / (2 * rows);
    double[] weight = new double[design[0].length];
    double[] target = Columns.pad(residuals());
    for (int i = 0; i < rows; i++) {
      weight[i] = 1 / (above[i] / slack[i] + below[i] / rank[i]);
      target[i] += barrier / rank[i] - barrier / slack[i];
    }
    Optional<DMatrixRMaj> inverse = Matrices.invertPositive(Columns.gram(design, weight));
    if (inverse.isEmpty()) {
      return false;
    }
    double[] move =
        Matrices.times(
            inverse.get(), Columns.transposeTimes(design, Columns.product(weight, target)));
    double[] fitted = Columns.times(design, move);
    double[] dRank = new double[rows];
    double[] dBelow = new double[rows];
    double[] dAbove = new double[rows];
    double primalRate = TO_BOUNDARY;
    double dualRate = TO_BOUNDARY;
    for (int i = 0; i < rows; i++) {
      dRank[i] = weight[i] * (target[i] - fitted[i]);
      dBelow[i] = (barrier - below[i] * dRank[i]) / rank[i] - below[i];
      dAbove[i] = (barrier + above[i] * dRank[i]) / slack[i] - above[i];
      primalRate = Math.max(primalRate, Math.max(-dRank[i] / rank[i], dRank[i] / slack[i]));
      dualRate = Math.max(dualRate, Math.max(-dBelow[i] / below[i], -dAbove[i] / above[i]));
    }
    double primal = TO_BOUNDARY / primalRate;
    double dual = TO_BOUNDARY / dualRate;
    for (int i = 0; i < rows; i++) {
      rank[i] += primal * dRank[i];
      slack[i] -= primal * dRank[i];
      below[i] += dual * dBelow[i];
      above[i] += dual * dAbove[i];
    }
    theta = Vectors.plus(theta, dual, Matrices.times(predictor.unitSteps(), move));
    return true;
  }
}
