package epel.inference.refine;

import epel.inference.ep.Pool;
import epel.inference.refine.ControlledWeights.Summary;
import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.task.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.InverseErf;

/**
 * The standard errors of a pool's summaries, at the worst parameter and in posterior sds.
 *
 * <p>Each is the spread of that summary over the pool's independent scramblings, to first order.
 * Those are few, so the spread is taken as a share of the one that independent points would have,
 * which is well estimated, and each parameter's share is shrunk halfway to that of them all.
 *
 * @param moments of a mean, or of a relative sd
 * @param limits the error to expect at the worst end of all the 95% intervals
 */
record MonteCarloError(double moments, double limits) {
  private static final double MOST_UNSEEN = 2;

  /** One parameter's variances for each summary: over scramblings, and as if over points. */
  private record Variances(double[] scrambled, double[] independent) {
    double share(Summary summary) {
      int k = summary.ordinal();
      return independent[k] > 0 ? scrambled[k] / independent[k] : 1;
    }
  }

  static MonteCarloError of(Pool pool, ControlledWeights weights, Workers workers) {
    List<Pool.Block> blocks = pool.blocks();
    List<Variances> all =
        workers
            .forWork(50.0 * pool.size())
            .map(weights.parameters().size(), j -> variances(j, weights, blocks, pool.guided()));
    return new MonteCarloError(
        Vectors.max(errors(all, Summary.MEAN, Summary.SD)),
        medianOfWorst(errors(all, Summary.LOWER, Summary.UPPER)));
  }

  private static double[] errors(List<Variances> all, Summary first, Summary second) {
    double pooled =
        all.stream()
            .mapToDouble(own -> (own.share(first) + own.share(second)) / 2)
            .average()
            .orElseThrow();
    return all.stream()
        .flatMapToDouble(
            own ->
                Stream.of(first, second)
                    .mapToDouble(
                        k -> Math.sqrt(own.independent[k.ordinal()] * (own.share(k) + pooled) / 2)))
        .toArray();
  }

  /**
   * About the median of the greatest absolute value among independent normals with these sds. Each
   * counts as a fraction of the widest, so one noisy end among many is not taken for all of them.
   */
  static double medianOfWorst(double[] sds) {
    double widest = Vectors.max(sds);
    if (!(widest > 0)) {
      return widest;
    }
    double count = Arrays.stream(sds).map(sd -> Math.pow(sd / widest, 4)).sum();
    return widest * Math.sqrt(2) * InverseErf.value(Math.pow(0.5, 1 / count));
  }

  private static Variances variances(
      int parameter, ControlledWeights weights, List<Pool.Block> blocks, boolean tailSeen) {
    double[] squares = weights.parameters().get(parameter).squares();
    double unseen =
        tailSeen ? 1 : unseenTail(Vectors.dot(Columns.product(squares, squares), weights.plain()));
    double[] terms = new double[squares.length];
    var result =
        new Variances(new double[Summary.values().length], new double[Summary.values().length]);
    for (Summary summary : Summary.values()) {
      weights.writeErrorTerms(parameter, summary, terms);
      double[] totals = new double[Pool.SCRAMBLINGS];
      for (Pool.Block block : blocks) {
        totals[block.scrambling()] += Vectors.sum(terms, block.from(), block.to());
      }
      double spread =
          Vectors.dot(totals, totals) - Math.pow(Vectors.sum(totals), 2) / totals.length;
      double factor = summary == Summary.SD ? unseen : 1;
      result.scrambled[summary.ordinal()] = spread * totals.length / (totals.length - 1) * factor;
      result.independent[summary.ordinal()] = Vectors.dot(terms, terms) * factor;
    }
    return result;
  }

  /**
   * In a long tail an sd's error comes from rare far points, which most unguided pools lack. The
   * kurtosis, as a multiple of the normal's, is about the factor by which its variance is then
   * understated.
   */
  private static double unseenTail(double kurtosis) {
    return Math.min(MOST_UNSEEN, Math.max(1, kurtosis / 3));
  }
}
