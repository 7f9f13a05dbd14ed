package epel.inference;

/** The state of one Markov chain, which one thread at a time advances. */
final class Chain {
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
