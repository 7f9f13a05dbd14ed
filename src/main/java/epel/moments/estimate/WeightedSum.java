package epel.moments.estimate;

import epel.EpelException;
import epel.linalg.Matrices;
import epel.moments.Bounds;
import epel.moments.MomentValues;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** W times the sum of h, at the trial points of a search. */
record WeightedSum(MomentValues values, DMatrixRMaj weight, Bounds bounds) {
  /** The share of the way to a bound that one move may go. */
  private static final double TO_BOUND = 0.9;

  /** The weighted sum; NaN where h fails, since a trial point may be absurd. */
  double[] at(double[] theta) {
    try {
      values.moveTo(theta);
      return Matrices.times(weight, values.sum());
    } catch (EpelException failure) {
      if (Thread.currentThread().isInterrupted()) {
        throw failure;
      }
      double[] undefined = new double[weight.numRows];
      Arrays.fill(undefined, Double.NaN);
      return undefined;
    }
  }

  /** {@code theta + length direction}, with each parameter stopped short of its bounds. */
  double[] move(double[] theta, double length, double[] direction) {
    double[] moved = new double[theta.length];
    for (int j = 0; j < moved.length; j++) {
      double down = TO_BOUND * (bounds.lower()[j] - theta[j]);
      double up = TO_BOUND * (bounds.upper()[j] - theta[j]);
      moved[j] = theta[j] + Math.max(down, Math.min(up, length * direction[j]));
    }
    return moved;
  }
}
