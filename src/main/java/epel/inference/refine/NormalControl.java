package epel.inference.refine;

import static epel.inference.refine.ControlledWeights.limited;

import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.inference.ep.Pool;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.task.Workers;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The pool's weights for the exact posterior, with a normal as their control variate. The pool's
 * estimates of that normal's moments, and of its mass beyond each 95% limit, have known errors,
 * which the posterior's share so far as the two overlap. The weights are tilted there to take those
 * errors out.
 *
 * @param normal the control's own importance weights
 * @param overlap the smaller of the plain weights and those; zero if there is no control
 */
record NormalControl(
    double[] plain,
    double[] weights,
    List<Standardised> parameters,
    double[] normal,
    double[] overlap)
    implements ControlledWeights {
  /** Takes the normal that has the plain weights' moments. */
  static ControlledWeights of(
      Tuning.Control tuning,
      Pool pool,
      double[] plain,
      Gaussian control,
      DMatrixRMaj loadings,
      Workers workers) {
    int p = control.dimension();
    List<Standardised> parameters =
        workers
            .forWork(25.0 * pool.size())
            .map(
                p,
                j ->
                    Standardised.of(
                        Standardised.scores(pool.points(), control, Matrices.row(loadings, j)),
                        plain));
    if (LogWeights.effectiveSize(plain) < tuning.drawsPerMoment() * p * (p + 3) / 2) {
      double[] none = new double[plain.length];
      return new NormalControl(plain, plain, parameters, none, none);
    }
    double[] squares = control.squaredDistances(pool.points());
    double[] normal =
        LogWeights.normalise(Vectors.plus(Vectors.scaled(-1, pool.logProposal()), -0.5, squares));
    double[] mended = normal.clone();
    for (int raking = 0; raking < tuning.rakings(); raking++) {
      double total = 1;
      for (Standardised parameter : parameters) {
        total += mendTail(mended, total, parameter.lower());
        total += mendTail(mended, total, parameter.upper());
      }
      mended = withMomentsMended(Vectors.shares(mended), pool, squares);
    }
    double[] overlap = new double[plain.length];
    double[] weights = plain.clone();
    for (int i = 0; i < weights.length; i++) {
      overlap[i] = Math.min(plain[i], normal[i]);
      weights[i] += overlap[i] > 0 ? overlap[i] * limited(mended[i] / normal[i] - 1) : 0;
    }
    return new NormalControl(plain, Vectors.shares(weights), parameters, normal, overlap);
  }

  /** Rescales the weights beyond a limit, and returns the change in their total. */
  private static double mendTail(double[] weights, double total, Standardised.Limit limit) {
    double found = limit.massBeyond(weights);
    double tilt = found > 0 ? limited(limit.normalTail() * total / found - 1) : 0;
    for (int i : limit.beyond()) {
      weights[i] *= 1 + tilt;
    }
    return found * tilt;
  }

  /** Tilts by the log of the true normal over the estimated one, about its mean. */
  private static double[] withMomentsMended(double[] weights, Pool pool, double[] squares) {
    Optional<Gaussian> estimated = Gaussian.matching(pool.points(), weights);
    if (estimated.isEmpty()) {
      return weights;
    }
    double[] tilt =
        Vectors.scaled(
            0.5, Vectors.minus(estimated.get().squaredDistances(pool.points()), squares));
    double centre = Vectors.dot(tilt, weights);
    for (int i = 0; i < tilt.length; i++) {
      tilt[i] = weights[i] * (1 + limited(tilt[i] - centre));
    }
    return Vectors.shares(tilt);
  }

  @Override
  public double effectiveSize() {
    return LogWeights.effectiveSize(plain);
  }

  /** It takes out a share of a tail itself, and of the rest the first two Hermite parts. */
  @Override
  public void writeErrorTerms(int parameter, Summary summary, double[] terms) {
    double[] influence = parameters.get(parameter).influence(summary);
    double[] z = parameters.get(parameter).z();
    double[] squares = parameters.get(parameter).squares();
    double[] means = Columns.transposeTimes(new double[][] {plain, normal, overlap}, influence);
    double mean = means[0];
    double inNormal = means[1];
    double shared = summary.isLimit() && inNormal != 0 ? means[2] / inNormal : 0;
    // No loop here takes a sum, so that the JIT can vectorise it.
    for (int i = 0; i < terms.length; i++) {
      terms[i] =
          overlap[i] * (influence[i] - mean) - shared * normal[i] * (influence[i] - inNormal);
    }
    double[] along = Columns.transposeTimes(new double[][] {z, squares}, terms);
    double linear = along[0];
    double quadratic = (along[1] - Vectors.sum(terms)) / 2;
    for (int i = 0; i < terms.length; i++) {
      double control =
          shared * (influence[i] - inNormal) + linear * z[i] + quadratic * (squares[i] - 1);
      terms[i] = plain[i] * (influence[i] - mean) - normal[i] * control;
    }
  }
}
