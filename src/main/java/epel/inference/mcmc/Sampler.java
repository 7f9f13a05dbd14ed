package epel.inference.mcmc;

import epel.inference.LogPosterior;
import epel.task.Randomness;
import org.ejml.data.DMatrixRMaj;

/** A Metropolis move that leaves the posterior unchanged, and what is needed to tune it. */
public interface Sampler {
  /** Fills in the chain's state at its position. */
  void prepare(Chain chain, LogPosterior density);

  /**
   * Tries one move, and returns its acceptance probability.
   *
   * @param metric a root of the covariance that the move is shaped by
   */
  double move(Chain chain, LogPosterior density, DMatrixRMaj metric, double stepSize);

  /** The step size to try first. */
  double firstStepSize(int dimension);

  /** The mean acceptance probability to tune towards. */
  double targetAcceptance();

  /** The most solves that one move can take. */
  int maxSolvesPerMove(double stepSize);

  /** Roughly how many moves give one independent draw. */
  double movesPerDraw(int dimension);

  /** Roughly how many solves give one independent draw of an awkward posterior. */
  double solvesPerDraw(int dimension);

  /** The state of one Markov chain, which one thread at a time advances. */
  public final class Chain {
    final Randomness random;
    double[] position;
    double logDensity;

    /** At the position; kept up only by samplers that use it. */
    double[] gradient = new double[0];

    Chain(double[] position, Randomness random) {
      this.position = position;
      this.random = random;
    }

    /** Draws whether to accept a move with this log ratio, which NaN fails. */
    boolean accepts(double logRatio) {
      return Math.log(random.uniform()) < logRatio;
    }

    static double acceptanceProbability(double logRatio) {
      return Double.isNaN(logRatio) ? 0 : Math.exp(Math.min(0, logRatio));
    }
  }
}
