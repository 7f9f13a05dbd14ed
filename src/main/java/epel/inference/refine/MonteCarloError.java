package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.inference.ep.Pool;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.task.Workers;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The standard errors of a pool's summaries, at the worst parameter and in posterior sds.
 *
 * <p>Each is the spread of that summary over the pool's independent scramblings, to first order.
 * Those are few, so the spread is taken as a share of the one that independent points would have,
 * which is well estimated, and each parameter's share is shrunk halfway to that of them all.
 *
 * @param moments of a mean, or of a relative sd
 * @param limits of an end of the 95% interval
 */
record MonteCarloError(double moments, double limits) {
  private static final int MEAN = 0;
  private static final int SD = 1;
  private static final int LOWER = 2;
  private static final int UPPER = 3;
  private static final int SUMMARIES = 4;

  private static final double TAIL = 0.025;
  private static final int BINS = 512;
  private static final double MOST_UNSEEN = 2;

  /** The histogram's reach either side of the mean, in sds. */
  private static final double REACH = 8;

  /** One parameter's variances for each summary: over scramblings, and as if over points. */
  private record Variances(double[] scrambled, double[] independent) {
    double share(int summary) {
      return independent[summary] > 0 ? scrambled[summary] / independent[summary] : 1;
    }
  }

  static MonteCarloError of(
      Pool pool, ControlledWeights weights, DMatrixRMaj loadings, Workers workers) {
    List<Pool.Block> blocks = pool.blocks();
    List<Variances> all =
        workers
            .forWork(50.0 * pool.size())
            .map(
                loadings.numRows,
                j ->
                    variances(
                        standardised(pool, weights.control(), Matrices.row(loadings, j)),
                        weights,
                        blocks));
    return new MonteCarloError(worst(all, MEAN, SD), worst(all, LOWER, UPPER));
  }

  private static double worst(List<Variances> all, int first, int second) {
    double pooled =
        all.stream()
            .mapToDouble(own -> (own.share(first) + own.share(second)) / 2)
            .average()
            .orElseThrow();
    return Math.sqrt(
        all.stream()
            .flatMapToDouble(
                own ->
                    IntStream.of(first, second)
                        .mapToDouble(k -> own.independent[k] * (own.share(k) + pooled) / 2))
            .max()
            .orElseThrow());
  }

  private static double[] standardised(Pool pool, Gaussian control, double[] loadings) {
    double[] unit =
        Vectors.scaled(
            1 / Vectors.norm(Matrices.transposeTimes(control.root(), loadings)), loadings);
    double[] z = Columns.times(pool.points(), unit);
    double mean = Vectors.dot(unit, control.mean());
    for (int i = 0; i < z.length; i++) {
      z[i] -= mean;
    }
    return z;
  }

  private static Variances variances(
      double[] z, ControlledWeights weights, List<Pool.Block> blocks) {
    double[] plain = weights.plain();
    double[] levels = quantiles(z, plain);
    var result = new Variances(new double[SUMMARIES], new double[SUMMARIES]);
    for (int summary = 0; summary < SUMMARIES; summary++) {
      double[] influence = influence(summary, z, levels);
      double mean = Vectors.dot(influence, plain);
      // What the control takes out: the parts along the first two Hermite polynomials.
      double linear = 0;
      double quadratic = 0;
      for (int i = 0; i < z.length; i++) {
        influence[i] -= mean;
        linear += weights.overlap()[i] * influence[i] * z[i];
        quadratic += weights.overlap()[i] * influence[i] * (z[i] * z[i] - 1) / 2;
      }
      double[] totals = new double[Pool.SCRAMBLINGS];
      for (Pool.Block block : blocks) {
        double total = 0;
        double squares = 0;
        for (int i = block.from(); i < block.to(); i++) {
          double term =
              plain[i] * influence[i]
                  - weights.normal()[i] * (linear * z[i] + quadratic * (z[i] * z[i] - 1));
          total += term;
          squares += term * term;
        }
        totals[block.scrambling()] += total;
        result.independent[summary] += squares;
      }
      double spread =
          Vectors.dot(totals, totals) - Math.pow(Vectors.sum(totals), 2) / totals.length;
      result.scrambled[summary] = spread * totals.length / (totals.length - 1);
    }
    double unseen = unseenTail(z, plain);
    result.independent[SD] *= unseen;
    result.scrambled[SD] *= unseen;
    return result;
  }

  /**
   * In a long tail an sd's error comes from rare far points, which most pools lack. The kurtosis,
   * as a multiple of the normal's, is about the factor by which its variance is then understated.
   */
  private static double unseenTail(double[] z, double[] weights) {
    double kurtosis = 0;
    for (int i = 0; i < z.length; i++) {
      kurtosis += weights[i] * (z[i] * z[i]) * (z[i] * z[i]);
    }
    return Math.min(MOST_UNSEEN, Math.max(1, kurtosis / 3));
  }

  /** Each point's effect on a summary, for each unit of its weight. */
  private static double[] influence(int summary, double[] z, double[] levels) {
    double[] influence = z.clone();
    if (summary == SD) {
      for (int i = 0; i < z.length; i++) {
        influence[i] = z[i] * z[i] / 2;
      }
    } else if (summary != MEAN) {
      int first = summary == LOWER ? 0 : 3;
      double limit = levels[first + 1];
      // One over the density at the limit, which falls about exponentially between its neighbours.
      double sparsity = (levels[first + 2] - levels[first]) / (TAIL * Math.log(4));
      for (int i = 0; i < z.length; i++) {
        influence[i] = z[i] <= limit ? sparsity : 0;
      }
    }
    return influence;
  }

  /** From a histogram, in ascending order: where each tail holds half, once and twice its share. */
  private static double[] quantiles(double[] z, double[] weights) {
    double width = 2 * REACH / BINS;
    double[] masses = new double[BINS];
    for (int i = 0; i < z.length; i++) {
      masses[(int) Math.max(0, Math.min(BINS - 1, (z[i] + REACH) / width))] += weights[i];
    }
    double[] found = {TAIL / 2, TAIL, 2 * TAIL, 1 - 2 * TAIL, 1 - TAIL, 1 - TAIL / 2};
    double below = 0;
    for (int k = 0, bin = 0; k < found.length; k++) {
      while (bin < BINS - 1 && below + masses[bin] < found[k]) {
        below += masses[bin++];
      }
      found[k] = (bin + (found[k] - below) / masses[bin]) * width - REACH;
    }
    return found;
  }
}
