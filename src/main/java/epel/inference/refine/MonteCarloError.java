package epel.inference.refine;

import epel.inference.ep.Pool;
import epel.inference.refine.ControlledWeights.Summary;
import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** That of one parameter's summary: over scramblings, and as if over points. */
  private record Variance(Summary summary, double scrambled, double independent) {
    double share() {
      return independent > 0 ? scrambled / independent : 1;
    }
  }

  static MonteCarloError of(Pool pool, ControlledWeights weights, Workers workers) {
    List<Pool.Block> blocks = pool.blocks();
    var moments = new ArrayList<Variance>();
    var limits = new ArrayList<Variance>();
    workers
        .forWork(50.0 * pool.size())
        .map(weights.parameters().size(), j -> variances(j, weights, blocks, pool.guided()))
        .forEach(own -> own.forEach(one -> (one.summary.isLimit() ? limits : moments).add(one)));
    return new MonteCarloError(Vectors.max(errors(moments)), medianOfWorst(errors(limits)));
  }

  private static double[] errors(List<Variance> all) {
    double pooled = all.stream().mapToDouble(Variance::share).average().orElseThrow();
    return all.stream()
        .mapToDouble(own -> Math.sqrt(own.independent * (own.share() + pooled) / 2))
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

  private static List<Variance> variances(
      int parameter, ControlledWeights weights, List<Pool.Block> blocks, boolean tailSeen) {
    double[] squares = weights.parameters().get(parameter).squares();
    double unseen =
        tailSeen ? 1 : unseenTail(Vectors.dot(Columns.product(squares, squares), weights.plain()));
    double[] terms = new double[squares.length];
    var result = new ArrayList<Variance>();
    for (Summary summary : Summary.values()) {
      weights.writeErrorTerms(parameter, summary, terms);
      double[] totals = new double[Pool.SCRAMBLINGS];
      for (Pool.Block block : blocks) {
        totals[block.scrambling()] += Vectors.sum(terms, block.from(), block.to());
      }
      double spread =
          Vectors.dot(totals, totals) - Math.pow(Vectors.sum(totals), 2) / totals.length;
      double factor = summary == Summary.SD ? unseen : 1;
      double scrambled = spread * totals.length / (totals.length - 1);
      result.add(new Variance(summary, factor * scrambled, factor * Vectors.dot(terms, terms)));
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
