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
    return ranked(atEachSeed(atSeed), 2);
  }

  /** The median over seeds 1 to 5 meets the bar, and the worst is within twice the bar. */
  public static void assertSeedsMeetBar(LongFunction<Accuracy> atSeed) {
    List<Accuracy> all = atEachSeed(atSeed);
    ranked(all, 2).assertMeetsBar();
    assertThat(ranked(all, 4)).matches(worst -> worst.under(2), "errors under twice the bar");
  }

  private static List<Accuracy> atEachSeed(LongFunction<Accuracy> atSeed) {
    return LongStream.rangeClosed(1, 5).mapToObj(atSeed).toList();
  }

  /** Each error's value at a rank, from the least. NaN sorts last. */
  private static Accuracy ranked(List<Accuracy> all, int rank) {
    return new Accuracy(
        ranked(all, Accuracy::mean, rank),
        ranked(all, Accuracy::sd, rank),
        ranked(all, Accuracy::ends, rank));
  }

  public boolean meetsBar() {
    return under(1);
  }

  private boolean under(double bars) {
    return mean < 0.05 * bars && sd < 0.05 * bars && ends < 0.2 * bars;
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

  private static double ranked(List<Accuracy> all, ToDoubleFunction<Accuracy> error, int rank) {
    return all.stream().mapToDouble(error).sorted().toArray()[rank];
  }
}
