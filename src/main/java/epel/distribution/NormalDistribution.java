package epel.distribution;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/** A normal distribution of theta, whose summaries have closed forms. */
public final class NormalDistribution implements Distribution {
  private final double[] mean;
  private final DMatrixRMaj root;
  private final Supplier<Sample> sample;

  /** The normal with covariance root root', and the draws that will stand for it. */
  public NormalDistribution(double[] mean, DMatrixRMaj root, Supplier<Sample> sample) {
    this.mean = mean;
    this.root = root;
    this.sample = sample;
  }

  @Override
  public double[] mean() {
    return mean.clone();
  }

  @Override
  public DMatrixRMaj covariance() {
    return Matrices.outer(root);
  }

  @Override
  public Marginal combination(double[] x) {
    return new Marginal.Normal(
        Vectors.dot(x, mean), Vectors.norm(Matrices.transposeTimes(root, x)));
  }

  @Override
  public Marginal marginal(int parameter) {
    return new Marginal.Normal(mean[parameter], Vectors.norm(Matrices.row(root, parameter)));
  }

  @Override
  public Sample sample() {
    return sample.get();
  }
}
