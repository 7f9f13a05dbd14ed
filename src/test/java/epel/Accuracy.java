package epel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/**
 * A posterior's errors at its worst coefficient.
 *
 * @param mean in reference sds
 * @param sd relative
 * @param ends of the 95% interval, in reference sds
 */
public record Accuracy(double mean, double sd, double ends) {
  public static Accuracy of(Posterior found, ReferenceCase.Answers truth) {
    return of(found, truth.mean(), truth.sd(), truth.lower(), truth.upper());
  }

  public static Accuracy of(
      Posterior found, double[] mean, double[] sd, double[] lower, double[] upper) {
    return new Accuracy(
        worst(found.mean(), mean, sd),
        worst(found.sd(), sd, sd),
        Math.max(worst(found.quantile(0.025), lower, sd), worst(found.quantile(0.975), upper, sd)));
  }

  /** The median of each error over seeds 1 to 5. */
  public static Accuracy overSeeds(LongFunction<Accuracy> atSeed) {
    List<Accuracy> all = LongStream.rangeClosed(1, 5).mapToObj(atSeed).toList();
    return new Accuracy(
        median(all, Accuracy::mean), median(all, Accuracy::sd), median(all, Accuracy::ends));
  }

  public boolean meetsBar() {
    return mean < 0.05 && sd < 0.05 && ends < 0.2;
  }

  public void assertMeetsBar() {
    assertThat(this).matches(Accuracy::meetsBar, "errors under 0.05, 0.05 and 0.2");
  }

  /** The greatest difference, in units of the scale. */
  public static double worst(double[] found, double[] truth, double[] scale) {
    assertThat(found).hasSameSizeAs(truth);
    double worst = 0;
    for (int j = 0; j < truth.length; j++) {
      worst = Math.max(worst, Math.abs(found[j] - truth[j]) / scale[j]);
    }
    return worst;
  }

  private static double median(List<Accuracy> all, ToDoubleFunction<Accuracy> error) {
    return all.stream().mapToDouble(error).sorted().toArray()[all.size() / 2];
  }
}
