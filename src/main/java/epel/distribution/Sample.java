package epel.distribution;

import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.task.Randomness;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Weighted draws of theta.
 *
 * @param columns one for each parameter
 * @param weights positive, and summing to one
 * @param chains how many Markov chains of equal length lie end to end; zero if there are none
 */
public record Sample(double[][] columns, double[] weights, int chains) implements Distribution {
  /** How many equally weighted draws stand for a sample that is not from Markov chains. */
  public static final int DRAWS = 4000;

  private static final int BLOCKS = 4;

  /** The draws that have positive weight. */
  public static Sample weighted(double[][] columns, double[] weights) {
    int[] kept = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    return new Sample(select(columns, kept), Vectors.select(weights, kept), 0);
  }

  /** Draws of equal weight. */
  public static Sample unweighted(double[][] columns, int chains) {
    double[] weights = new double[columns[0].length];
    Arrays.fill(weights, 1.0 / weights.length);
    return new Sample(columns, weights, chains);
  }

  private static double[][] select(double[][] columns, int[] positions) {
    return Arrays.stream(columns).map(c -> Vectors.select(c, positions)).toArray(double[][]::new);
  }

  /** The number of draws. */
  public int size() {
    return weights.length;
  }

  /** The values of a function at each draw. */
  public double[] evaluate(ToDoubleFunction<double[]> function) {
    double[] values = new double[size()];
    Arrays.setAll(values, i -> function.applyAsDouble(Vectors.row(columns, i)));
    return values;
  }

  /** The weight of the draws where an event holds. */
  public double probability(Predicate<double[]> event) {
    return Vectors.dot(evaluate(theta -> event.test(theta) ? 1 : 0), weights)
        / Vectors.sum(weights);
  }

  /** One parameter's draws, chain by chain. */
  public double[][] byChain(int parameter) {
    int length = size() / chains;
    double[][] split = new double[chains][];
    Arrays.setAll(split, c -> Arrays.copyOfRange(columns[parameter], c * length, (c + 1) * length));
    return split;
  }

  /** How many equally weighted draws it gives at most. */
  public int mostDraws() {
    return chains > 0 ? size() : DRAWS;
  }

  /** All the equally weighted draws that it gives, as columns. */
  public double[][] equallyWeighted(long seed) {
    return equallyWeighted(seed, mostDraws());
  }

  /**
   * Some equally weighted draws, as columns. Markov chains are thinned evenly. Other samples are
   * resampled systematically and dealt into shuffled blocks, so that the copies of a heavy draw lie
   * far apart and the first rows are themselves a fair sample.
   */
  public double[][] equallyWeighted(long seed, int count) {
    if (chains > 0) {
      return select(
          columns, IntStream.range(0, count).map(i -> (int) ((long) i * size() / count)).toArray());
    }
    var random = new Randomness(seed);
    // In their stored order, pairs of draws could fall in step with the resampler's stride.
    int[] shuffled = new int[size()];
    for (int i = 0; i < shuffled.length; i++) {
      insertAtRandom(shuffled, 0, i, i, random);
    }
    int[] chosen = LogWeights.resample(Vectors.select(weights, shuffled), count, random.uniform());
    int blocks = count % BLOCKS == 0 ? BLOCKS : 1;
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      insertAtRandom(order, i % blocks * (count / blocks), i / blocks, shuffled[chosen[i]], random);
    }
    return select(columns, order);
  }

  /** One step of an inside-out shuffle of the block at {@code start}, which is partly filled. */
  private static void insertAtRandom(
      int[] array, int start, int filled, int value, Randomness random) {
    int place = start + random.below(filled + 1);
    array[start + filled] = array[place];
    array[place] = value;
  }

  @Override
  public double[] mean() {
    return Arrays.stream(columns).mapToDouble(column -> Vectors.dot(column, weights)).toArray();
  }

  @Override
  public DMatrixRMaj covariance() {
    double[] mean = mean();
    double[] ones = Columns.ones(size());
    double[][] centred = new double[columns.length][];
    Arrays.setAll(centred, j -> Columns.pad(Vectors.plus(columns[j], -mean[j], ones)));
    return Columns.gram(centred, Columns.pad(weights));
  }

  @Override
  public Marginal combination(double[] x) {
    double[] values = new double[size()];
    for (int j = 0; j < x.length; j++) {
      double[] column = columns[j];
      double factor = x[j];
      for (int i = 0; i < values.length; i++) {
        values[i] += factor * column[i];
      }
    }
    return new Marginal.Weighted(values, weights);
  }

  @Override
  public Marginal marginal(int parameter) {
    return new Marginal.Weighted(columns[parameter], weights);
  }

  @Override
  public Sample sample() {
    return this;
  }
}
