package epel.inference.mcmc;

import epel.inference.LogPosterior;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;

/**
 * Hamiltonian Monte Carlo with the two-stage minimal-norm integrator. A path that leaves the
 * support is rejected.
 *
 * @param fixedSteps the number of integration steps; empty to vary it, aiming at a quarter period
 */
public record Hamiltonian(OptionalInt fixedSteps) implements Sampler {
  public static final Hamiltonian ADAPTED = new Hamiltonian(OptionalInt.empty());

  /** The outer kicks' share, which minimises the leading error term (McLachlan, 1995). */
  private static final double OUTER = 0.1931833275037836;

  /** A path's greatest length, in sds. Lengths are drawn up to it, which avoids resonance. */
  private static final double LONGEST_PATH = 2.6;

  private static final int MAX_STEPS = 32;

  @Override
  public void prepare(Chain chain, LogPosterior density) {
    chain.logDensity = density.value(chain.position);
    chain.gradient = density.gradient();
  }

  @Override
  public double move(Chain chain, LogPosterior density, DMatrixRMaj metric, double stepSize) {
    int steps = mostSteps(stepSize);
    double size = stepSize;
    if (fixedSteps.isEmpty()) {
      steps -= chain.random.below((2 * steps + 2) / 3);
      // Some short steps, for the stiff places near the edge of the support.
      size *= 1.2 - 0.7 * Math.pow(chain.random.uniform(), 2);
    }
    double[] momentum = chain.random.normals(metric.numCols);
    double before = chain.logDensity - Vectors.dot(momentum, momentum) / 2;
    double[] position = chain.position;
    double[] gradient = chain.gradient;
    double logDensity = chain.logDensity;
    momentum = Vectors.plus(momentum, OUTER * size, Matrices.transposeTimes(metric, gradient));
    for (int stage = 1; stage <= 2 * steps; stage++) {
      position = Vectors.plus(position, size / 2, Matrices.times(metric, momentum));
      logDensity = density.value(position);
      if (!Double.isFinite(logDensity)) {
        return 0;
      }
      gradient = density.gradient();
      // The last kick of one step and the first of the next share a gradient.
      double kick = stage % 2 == 1 ? 1 - 2 * OUTER : stage < 2 * steps ? 2 * OUTER : OUTER;
      momentum = Vectors.plus(momentum, kick * size, Matrices.transposeTimes(metric, gradient));
    }
    double logRatio = logDensity - Vectors.dot(momentum, momentum) / 2 - before;
    if (chain.accepts(logRatio)) {
      chain.position = position;
      chain.logDensity = logDensity;
      chain.gradient = gradient;
    }
    return Chain.acceptanceProbability(logRatio);
  }

  private int mostSteps(double stepSize) {
    return fixedSteps.orElse(
        (int) Math.max(1, Math.min(MAX_STEPS, Math.round(LONGEST_PATH / stepSize))));
  }

  @Override
  public double firstStepSize(int dimension) {
    return 1.4 / Math.pow(dimension, 0.25);
  }

  @Override
  public double targetAcceptance() {
    return 0.87;
  }

  @Override
  public int maxSolvesPerMove(double stepSize) {
    return 2 * mostSteps(stepSize);
  }

  @Override
  public double movesPerDraw(int dimension) {
    return 2;
  }

  @Override
  public double solvesPerDraw(int dimension) {
    return 20;
  }
}
