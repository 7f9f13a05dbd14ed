package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedEpelTest {
  /** Longer steps, to reach the same fixed point sooner. */
  private static final PublishedEpel QUICK = Inference.epelAsPublished().damping(0.3).warmUp(10);

  private static void assertClose(Posterior found, double[] mean, double[] sd, double tolerance) {
    assertThat(Accuracy.worst(found.mean(), mean, sd)).as("means").isLessThan(tolerance);
    assertThat(Accuracy.worst(found.sd(), sd, sd)).as("sds").isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({"LINEAR2, 5", "KYPHOSIS, 3", "QUANTILE_EXACT, 2"})
  void reachesThePooledGaussian(ReferenceCase reference, int sites) {
    Posterior pooled = reference.model().fit(Inference.epel().sites(sites)).gaussian();
    Fit published = reference.model().fit(QUICK.sites(sites).warmUp(3));
    assertClose(published, pooled.mean(), pooled.sd(), 0.1);
    assertThat(published.warnings()).isEmpty();
  }

  @Test
  void reachesThePooledGaussianWithASiteForEachRow() {
    Model model = Epel.linear("y ~ 1", Datasets.linear2().first(20));
    Posterior pooled = model.fit(Inference.epel().sites(20)).gaussian();
    Fit published = model.fit(QUICK.sites(1000));
    assertClose(published, pooled.mean(), pooled.sd(), 0.08);
    assertThat(published.report().markdown()).contains("20 data sites");
  }

  /** With one data site and a normal prior, the tilted distribution is the posterior itself. */
  @Test
  void oneSiteGivesTheExactMoments() {
    var truth = ReferenceCase.LINEAR2.answers();
    Fit fit = ReferenceCase.LINEAR2.model().fit(Inference.epelAsPublished().sites(1));
    assertClose(fit, truth.mean(), truth.sd(), 0.03);
    assertThat(fit.warnings()).isEmpty();
  }

  /** The tilted modes and curvatures agree at the posterior's own, so the warm-up returns there. */
  @Test
  void theWarmUpEndsAtTheLaplaceApproximation() {
    var truth = ReferenceCase.KYPHOSIS.answers();
    Fit fit = ReferenceCase.KYPHOSIS.model().fit(Inference.epelAsPublished().sweeps(0));
    assertClose(fit, truth.mode(), truth.laplaceSd(), 0.01);
    assertThat(fit.warnings()).singleElement().asString().contains("sweeps(...)");
  }

  @Test
  void aSweepCostsASolveForEachDrawOfEachDataSite() {
    Fit fit = ReferenceCase.QUANTILE_EXACT.model().fit(QUICK.warmUp(0).draws(500).sweeps(4));
    assertThat(fit.solves()).isBetween(4 * 5 * 500L, 4 * 5 * 500L + 10);
  }

  @Test
  void followsAPriorThatIsNotNormal() {
    Model model = Epel.linear("y ~ x1", Datasets.linear2()).prior("x1", Prior.uniform(0.9, 3));
    Fit exact = model.fit();
    assertClose(model.fit(QUICK.sites(2)), exact.mean(), exact.sd(), 0.4);
  }

  @Test
  void givesTheSameNumbersOnAnyThreadCountAndKeepsItsApproximations() {
    Model model = ReferenceCase.ORINGS.model();
    Fit fit = model.threads(1).fit(QUICK.draws(500).sweeps(6));
    assertThat(model.threads(3).fit(QUICK.draws(500).sweeps(6)).covariance())
        .isDeepEqualTo(fit.covariance());
    assertThat(fit.gaussian().mean()).isEqualTo(fit.mean());
    assertThat(fit.plot().convergence().png()).isNotEmpty();
    var truth = ReferenceCase.ORINGS.answers();
    assertThat(Accuracy.of(fit.skewed(), truth).ends()).isLessThan(Accuracy.of(fit, truth).ends());
  }

  @Test
  void warnsOfTooFewEffectiveDraws() {
    Model model = Epel.quantile("y ~ .", Datasets.linear10(), 0.5);
    Fit fit = model.fit(QUICK.warmUp(2).draws(100).sweeps(5));
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.contains("effective sample size"))
        .anyMatch(warning -> warning.contains("errors add up"));
  }

  @Test
  void stopsWhenInterrupted() {
    Model model = ReferenceCase.LINEAR2.model();
    assertThat(model.names()).hasSize(2);
    Thread.currentThread().interrupt();
    try {
      assertRefused(() -> model.fit(QUICK), "Interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void namesABadSetting() {
    assertRefused(() -> QUICK.sites(0), "sites");
    assertRefused(() -> QUICK.damping(1), "damping");
    assertRefused(() -> QUICK.draws(5), "draws");
    assertRefused(() -> QUICK.warmUp(-1), "warmUp");
    assertRefused(() -> QUICK.sweeps(-1), "sweeps");
  }

  private static void assertRefused(Supplier<Object> call, String cause) {
    assertThatThrownBy(call::get).isInstanceOf(EpelException.class).hasMessageContaining(cause);
  }
}
