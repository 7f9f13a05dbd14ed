package epel.inference;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.Pilot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Compares a factor of the prior with the moment estimate. The likelihood's tails can be heavy or
 * flat, so where the two conflict the posterior may have a peak near each.
 */
final class PriorConflict {
  /** In sds of the gap between the prior's centre and the estimate. */
  private static final double FAR = 3.5;

  /** In standard errors. A Student t with a smaller scale can hide a peak between the draws. */
  private static final double SPIKE = 0.2;

  /** A custom prior is scanned this many standard errors to each side. */
  private static final double REACH = 20;

  private static final int POINTS = 401;

  /** A peak whose log density is this far below the highest holds no mass. */
  private static final double NEGLIGIBLE = 12;

  private PriorConflict() {}

  /** Whether the factor bears on the parameter, and conflicts with the estimate. */
  static boolean between(PriorFactor factor, Pilot pilot, int parameter) {
    if (factor instanceof PriorFactor.Normal normal) {
      return Vectors.maxAbs(Matrices.column(normal.whitening(), parameter)) > 0
          && far(normal, pilot);
    }
    if (factor instanceof PriorFactor.StudentT t) {
      return t.parameter() == parameter && farOrSpiked(t, pilot);
    }
    return factor instanceof PriorFactor.Custom custom
        && custom.steps()[parameter] > 0
        && peaksElsewhere(custom, pilot, parameter);
  }

  /**
   * For each conflicting factor that has a centre, the point with its parameters there and the rest
   * following their regression on those, unless a bound rules that out.
   */
  static List<double[]> rivalPeaks(Problem problem) {
    Pilot pilot = problem.pilot();
    var peaks = new ArrayList<double[]>();
    for (PriorFactor factor : problem.prior()) {
      boolean conflicts =
          factor instanceof PriorFactor.Normal normal
              ? far(normal, pilot)
              : factor instanceof PriorFactor.StudentT t && farOrSpiked(t, pilot);
      if (conflicts) {
        factor
            .guide(pilot.estimate())
            .flatMap(guide -> centredOn(guide, pilot))
            .ifPresent(peaks::add);
      }
    }
    return peaks.stream().filter(problem.bounds()::contain).toList();
  }

  private static Optional<double[]> centredOn(PriorFactor.Normal guide, Pilot pilot) {
    DMatrixRMaj loadings = Matrices.times(guide.whitening(), pilot.root());
    return Matrices.invertPositive(Matrices.outer(loadings))
        .map(inverse -> Matrices.times(inverse, guide.standardise(pilot.estimate())))
        .map(pull -> Matrices.times(pilot.root(), Matrices.transposeTimes(loadings, pull)))
        .map(move -> Vectors.minus(pilot.estimate(), move));
  }

  /** The gap's length under the sum of the two covariances, against that of a chi variable. */
  private static boolean far(PriorFactor.Normal normal, Pilot pilot) {
    DMatrixRMaj errors = Matrices.transpose(Matrices.times(normal.whitening(), pilot.root()));
    return Matrices.qrTriangle(Matrices.stack(errors, CommonOps_DDRM.identity(errors.numCols)))
        .map(Matrices::invertUpper)
        .map(inverse -> Matrices.transposeTimes(inverse, normal.standardise(pilot.estimate())))
        .filter(gap -> Vectors.norm(gap) > Math.sqrt(gap.length - 1) + FAR)
        .isPresent();
  }

  private static boolean farOrSpiked(PriorFactor.StudentT t, Pilot pilot) {
    double error = pilot.standardErrors()[t.parameter()];
    double gap = Math.abs(pilot.estimate()[t.parameter()] - t.location());
    double tail = new TDistribution(t.df()).cumulativeProbability((FAR * error - gap) / t.scale());
    return tail < 0.005 || t.scale() < SPIKE * error;
  }

  /** Whether the prior times a normal likelihood has two peaks, or one far from the estimate. */
  private static boolean peaksElsewhere(PriorFactor.Custom custom, Pilot pilot, int parameter) {
    double[] ridge = pilot.ridge(parameter);
    double[] grid = Vectors.grid(-REACH, REACH, POINTS);
    double[] logs =
        Arrays.stream(grid)
            .map(t -> custom.logDensity(Vectors.plus(pilot.estimate(), t, ridge)) - t * t / 2)
            .toArray();
    int top = Vectors.indexOfMax(logs);
    int peaks = 0;
    for (int i = 1; i < POINTS - 1; i++) {
      boolean peak = logs[i] > logs[i - 1] && logs[i] >= logs[i + 1];
      peaks += peak && logs[i] > logs[top] - NEGLIGIBLE ? 1 : 0;
    }
    return peaks > 1 || Math.abs(grid[top]) > FAR;
  }
}
