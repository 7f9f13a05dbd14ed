package epel.inference.refine;

import epel.inference.ep.Pool;
import epel.linalg.Vectors;
import epel.task.Workers;
import java.util.List;
import java.util.stream.IntStream;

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

  private static final double MOST_UNSEEN = 2;

  /** One parameter's variances for each summary: over scramblings, and as if over points. */
  private record Variances(double[] scrambled, double[] independent) {
    double share(int summary) {
      return independent[summary] > 0 ? scrambled[summary] / independent[summary] : 1;
    }
  }

  static MonteCarloError of(
      Pool pool, ControlledWeights weights, List<Standardised> parameters, Workers workers) {
    List<Pool.Block> blocks = pool.blocks();
    List<Variances> all =
        workers
            .forWork(50.0 * pool.size())
            .map(parameters.size(), j -> variances(parameters.get(j), weights, blocks));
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

  private static Variances variances(
      Standardised parameter, ControlledWeights weights, List<Pool.Block> blocks) {
    double[] z = parameter.z();
    double[] plain = weights.plain();
    var result = new Variances(new double[SUMMARIES], new double[SUMMARIES]);
    for (int summary = 0; summary < SUMMARIES; summary++) {
      double[] influence = influence(summary, parameter);
      double mean = Vectors.dot(influence, plain);
      // What the control takes out: a share of a tail itself, and of what is left, the parts along
      // the first two Hermite polynomials.
      double inNormal = summary < LOWER ? 0 : Vectors.dot(influence, weights.normal());
      double shared = inNormal == 0 ? 0 : Vectors.dot(influence, weights.overlap()) / inNormal;
      double linear = 0;
      double quadratic = 0;
      for (int i = 0; i < z.length; i++) {
        double left =
            weights.overlap()[i] * (influence[i] - mean)
                - shared * weights.normal()[i] * (influence[i] - inNormal);
        linear += left * z[i];
        quadratic += left * (z[i] * z[i] - 1) / 2;
      }

      double[] totals = new double[Pool.SCRAMBLINGS];
      for (Pool.Block block : blocks) {
        double total = 0;
        double squares = 0;
        for (int i = block.from(); i < block.to(); i++) {
          double term =
              plain[i] * (influence[i] - mean)
                  - weights.normal()[i]
                      * (shared * (influence[i] - inNormal)
                          + linear * z[i]
                          + quadratic * (z[i] * z[i] - 1));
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
    double unseen = unseenTail(parameter.kurtosis(plain));
    result.independent[SD] *= unseen;
    result.scrambled[SD] *= unseen;
    return result;
  }

  /**
   * In a long tail an sd's error comes from rare far points, which most pools lack. The kurtosis,
   * as a multiple of the normal's, is about the factor by which its variance is then understated.
   */
  private static double unseenTail(double kurtosis) {
    return Math.min(MOST_UNSEEN, Math.max(1, kurtosis / 3));
  }

  /** Each point's effect on a summary, for each unit of its weight. */
  private static double[] influence(int summary, Standardised parameter) {
    double[] z = parameter.z();
    if (summary == MEAN) {
      return z;
    }
    double[] influence = new double[z.length];
    if (summary == SD) {
      for (int i = 0; i < z.length; i++) {
        influence[i] = z[i] * z[i] / 2;
      }
    } else {
      Standardised.Limit limit = summary == LOWER ? parameter.lower() : parameter.upper();
      for (int i : limit.beyond()) {
        influence[i] = limit.sparsity();
      }
    }
    return influence;
  }
}
