package epel.classical;

import epel.likelihood.ElSolver;
import epel.likelihood.EmpiricalLikelihood;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import epel.moments.Smoothness;
import epel.moments.estimate.Pilot;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The covariance (G' S^-1 G)^-1 / n, with S the covariance of h under the likelihood's weights and
 * G its mean Jacobian, as in R's gmm.
 *
 * <p>Where constraints nearly coincide in a way that changes with theta, noise in the plain mean G
 * passes for information. The weighted mean is free of that, so it takes over if it gives a clearly
 * larger error.
 */
public final class Sandwich {
  private static final double CLEARLY_LARGER = 1.1;

  /** Below this log ratio the weights rest on a few units, and say little of the covariance. */
  private static final double REJECTED = -50;

  /** Weights this near to even, as at a root, make the two means alike. */
  private static final double EVEN = 0.01;

  private Sandwich() {}

  /** The estimate with that covariance; with its own, if h has no useful slopes or is rejected. */
  public static Pilot at(Pilot pilot, MomentFunction moments) {
    if (moments.smoothness() != Smoothness.SMOOTH) {
      return pilot;
    }
    ElSolver solver = new EmpiricalLikelihood(moments).at(pilot.estimate());
    if (solver.logRatio() < REJECTED) {
      return pilot;
    }
    double[] ratios = Columns.pad(solver.ratios());
    MomentValues values = moments.at(pilot.estimate());
    double[] loads = Columns.product(Columns.product(values.scale(), values.scale()), ratios);
    Optional<DMatrixRMaj> whitening =
        Matrices.cholesky(Columns.gram(values.columns(), moments.perCopy(loads)))
            .map(Matrices::invertLower);
    Pilot plain = with(whitening, values.jacobian(Columns.ones(moments.units())), pilot);
    if (Vectors.maxAbs(Vectors.minus(ratios, Columns.ones(moments.units()))) < EVEN) {
      return plain;
    }
    Pilot weighted = with(whitening, values.jacobian(ratios), pilot);
    double[] plainErrors = plain.standardErrors();
    double[] errors = weighted.standardErrors();
    return IntStream.range(0, errors.length)
            .anyMatch(j -> errors[j] > CLEARLY_LARGER * plainErrors[j])
        ? weighted
        : plain;
  }

  private static Pilot with(Optional<DMatrixRMaj> whitening, DMatrixRMaj jacobian, Pilot pilot) {
    return whitening
        .map(matrix -> Matrices.times(matrix, Matrices.times(jacobian, pilot.root())))
        .flatMap(Matrices::qrTriangle)
        .map(triangle -> Matrices.times(pilot.root(), Matrices.invertUpper(triangle)))
        .map(root -> new Pilot(pilot.estimate(), root))
        .orElse(pilot);
  }
}
