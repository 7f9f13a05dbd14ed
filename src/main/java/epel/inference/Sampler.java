package epel.inference;

import org.ejml.data.DMatrixRMaj;

/** A Metropolis move that leaves the posterior unchanged, and what is needed to tune it. */
interface Sampler {
  /** Fills in the chain's state at its position. */
  void prepare(Chain chain, Probe probe);

  /**
   * Tries one move, and returns its acceptance probability.
   *
   * @param metric a root of the covariance that the move is shaped by
   */
  double move(Chain chain, Probe probe, DMatrixRMaj metric, double stepSize);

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
}
