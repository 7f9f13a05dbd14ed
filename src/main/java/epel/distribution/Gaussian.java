package epel.distribution;

import epel.linalg.Columns;
import epel.linalg.Kernels;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.task.Randomness;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A multivariate normal distribution.
 *
 * @param root the lower triangular L with L L' the covariance
 */
public record Gaussian(double[] mean, DMatrixRMaj root) {
  /** Few enough points that all their coordinates stay in cache. */
  private static final int BLOCK = 512;

  /** For each coordinate. A smaller divergence is none, though its root would show. */
  private static final double ROUNDING = 1e-14;

  /** N(0, I). */
  public static Gaussian standard(int dimension) {
    return new Gaussian(new double[dimension], CommonOps_DDRM.identity(dimension));
  }

  /** The normal with these moments, unless the covariance is not positive definite. */
  public static Optional<Gaussian> of(double[] mean, DMatrixRMaj covariance) {
    return Matrices.cholesky(covariance).map(root -> new Gaussian(mean, root));
  }

  /**
   * The normal with the moments of weighted points, unless they span too few dimensions.
   *
   * @param points padded columns, one for each coordinate, whose mean is not many sds from zero
   * @param weights padded, and summing to one
   */
  public static Optional<Gaussian> matching(double[][] points, double[] weights) {
    double[] mean = Columns.transposeTimes(points, weights);
    return of(mean, Matrices.plusOuter(Columns.gram(points, weights), -1, mean));
  }

  /** The number of coordinates. */
  public int dimension() {
    return mean.length;
  }

  /** L L'. */
  public DMatrixRMaj covariance() {
    return Matrices.outer(root);
  }

  /** mean + L z. */
  public double[] point(double[] z) {
    return Vectors.plus(mean, 1, Matrices.times(root, z));
  }

  /** Draws as columns, each at an even position followed by its reflection in the mean. */
  public double[][] antithetic(int count, long seed) {
    var random = new Randomness(seed).split().split();
    double[][] points = new double[dimension()][count];
    for (int i = 0; i < count; i += 2) {
      double[] z = random.normals(dimension());
      Vectors.setRow(points, i, point(z));
      Vectors.setRow(points, i + 1, point(Vectors.scaled(-1, z)));
    }
    return points;
  }

  /** The same shape about another mean. */
  public Gaussian centredAt(double[] centre) {
    return new Gaussian(centre, root);
  }

  /** The same mean, with every sd multiplied by a factor. */
  public Gaussian widened(double factor) {
    return new Gaussian(mean, Matrices.scaled(factor, root));
  }

  /** The same mean, with the given share of the covariance taken from another normal. */
  public Gaussian shrunkTowards(Gaussian other, double share) {
    DMatrixRMaj mixed =
        Matrices.plus(Matrices.scaled(1 - share, covariance()), share, other.covariance());
    return of(mean, mixed).orElse(other.centredAt(mean));
  }

  /** The shift and the precision. */
  public Natural natural() {
    DMatrixRMaj precision = Matrices.inner(Matrices.invertLower(root));
    return new Natural(Matrices.times(precision, mean), precision);
  }

  /** log det L. */
  public double logVolume() {
    double sum = 0;
    for (int j = 0; j < dimension(); j++) {
      sum += Math.log(root.get(j, j));
    }
    return sum;
  }

  /** The squared Mahalanobis distance of each of the points, given as padded columns. */
  public double[] squaredDistances(double[][] points) {
    double[] distances = new double[points[0].length];
    double[][] z = new double[dimension()][Math.min(BLOCK, distances.length)];
    double[] next = new double[z[0].length];
    double[] factors = new double[z.length];
    for (int from = 0; from < distances.length; from += BLOCK) {
      int count = Math.min(BLOCK, distances.length - from);
      // Forward substitution, for a block of points at once. With one index, the JIT vectorises it.
      double[] sums = new double[count];
      for (int j = 0; j < z.length; j++) {
        factors[j] = 1 / root.get(j, j);
        for (int k = 0; k < j; k++) {
          factors[k] = -root.get(j, k) * factors[j];
        }
        System.arraycopy(points[j], from, z[j], 0, count);
        Kernels.current().combine(z, j + 1, factors, next);
        double centre = mean[j] * factors[j];
        double[] solved = z[j];
        for (int i = 0; i < count; i++) {
          double entry = next[i] - centre;
          solved[i] = entry;
          sums[i] += entry * entry;
        }
      }
      System.arraycopy(sums, 0, distances, from, count);
    }
    return distances;
  }

  /** The Kullback-Leibler divergence from this normal to another: KL(this || other). */
  public double divergence(Gaussian other) {
    DMatrixRMaj inverse = Matrices.invertLower(other.root);
    double[] spread = Matrices.times(inverse, root).data;
    double[] shift = Matrices.times(inverse, Vectors.minus(mean, other.mean));
    double squares = Vectors.dot(spread, spread) + Vectors.dot(shift, shift);
    double divergence = (squares - dimension()) / 2 + other.logVolume() - logVolume();
    return divergence < ROUNDING * dimension() ? 0 : divergence;
  }
}
