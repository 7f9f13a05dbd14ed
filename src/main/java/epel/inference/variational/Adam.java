package epel.inference.variational;

/** Kingma and Ba's (2015) stochastic ascent, with their default constants. */
final class Adam {
  private static final double MEAN_MEMORY = 0.9;
  private static final double SQUARE_MEMORY = 0.999;
  private static final double GUARD = 1e-8;

  private final double rate;
  private final double[] means;
  private final double[] squares;
  private int steps;

  Adam(int size, double rate) {
    this.rate = rate;
    means = new double[size];
    squares = new double[size];
  }

  /** Moves the position up a noisy gradient, in place. */
  void step(double[] position, double[] gradient) {
    steps++;
    double meanWeight = 1 - Math.pow(MEAN_MEMORY, steps);
    double squareWeight = 1 - Math.pow(SQUARE_MEMORY, steps);
    for (int k = 0; k < position.length; k++) {
      means[k] += (1 - MEAN_MEMORY) * (gradient[k] - means[k]);
      squares[k] += (1 - SQUARE_MEMORY) * (gradient[k] * gradient[k] - squares[k]);
      position[k] += rate * means[k] / meanWeight / (Math.sqrt(squares[k] / squareWeight) + GUARD);
    }
  }
}
