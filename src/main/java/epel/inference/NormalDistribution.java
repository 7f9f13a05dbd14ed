package epel.inference;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/** A normal distribution of theta, whose summaries have closed forms. */
public final class NormalDistribution implements Distribution {
  private static final int DRAWS = 16_000;

  private final double[] mean;
  private final DMatrixRMaj root;
  private final Supplier<Sample> sample;

  private NormalDistribution(double[] mean, DMatrixRMaj root, Supplier<Sample> sample) {
    this.mean = mean;
    this.root = root;
    this.sample = sample;
  }

  /** The distribution of theta when u is normal: itself normal, unless a bound bends it. */
  public static Distribution of(Gaussian normal, Coordinates coordinates, long seed) {
    Supplier<Sample> sample =
        new Lazy<>(() -> Sample.ofChains(coordinates, antithetic(normal, DRAWS, seed), DRAWS, 0));
    return coordinates.linear()
        ? new NormalDistribution(
            coordinates.theta(normal.mean()),
            Matrices.times(coordinates.root(), normal.root()),
            sample)
        : sample.get();
  }

  /** Draws as columns, each at an even position followed by its reflection in the mean. */
  static double[][] antithetic(Gaussian normal, int count, long seed) {
    var random = new Randomness(seed).split().split();
    double[][] points = new double[normal.dimension()][count];
    for (int i = 0; i < count; i += 2) {
      double[] z = random.normals(normal.dimension());
      Vectors.setRow(points, i, normal.point(z));
      Vectors.setRow(points, i + 1, normal.point(Vectors.scaled(-1, z)));
    }
    return points;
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
