package epel.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.Fit;
import epel.Inference;
import epel.Internals;
import epel.Model;
import epel.Prior;
import epel.benchmark.Confounded;
import epel.linalg.Vectors;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Proposals fitted to the bulk make these sds up to two fifths too small, and pass every check of
 * the weights. The exact values are {@link epel.benchmark.TailGrid}'s, from -Dbenchmark=tail.
 */
class HiddenTailTest {
  private static final int SEEDS = 30;

  @ParameterizedTest
  @CsvFileSource(resources = "hidden-tail.csv", numLinesToSkip = 1)
  void anEndogenousTermHasThePosteriorOfTheGrid(
      int terms,
      int controls,
      int data,
      int prior,
      int term,
      double mean,
      double sd,
      double lower,
      double upper) {
    Fit fit =
        Confounded.of(300, terms, controls, 15, data)
            .underThreePriors()
            .get(prior)
            .threads(1)
            .fit();
    assertThat(fit.mean()[term]).isCloseTo(mean, within(0.06 * sd));
    assertThat(fit.sd()[term]).isCloseTo(sd, within(0.06 * sd));
    assertThat(fit.quantile(0.025)[term]).isCloseTo(lower, within(0.06 * (upper - lower)));
    assertThat(fit.quantile(0.975)[term]).isCloseTo(upper, within(0.06 * (upper - lower)));
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "7, 1"})
  void theReportedErrorIsTheSpreadOverSeeds(int data, int prior) {
    Model model = Confounded.of(300, 1, 6, 15, data).underThreePriors().get(prior).threads(1);
    List<Fit> fits =
        LongStream.rangeClosed(1, SEEDS).mapToObj(seed -> model.seed(seed).fit()).toList();
    assertThat(Internals.spreadOverReportedError(fits, fits.get(0).sd())).isBetween(0.6, 1.6);
  }

  /** A bound that is never met changes no posterior, but rules the gradients' control out. */
  @Test
  void gradientsGiveTheSamePosteriorFromFewerSolves() {
    Model model = Confounded.of(300, 1, 24, 80, 1).model().prior("x1", Prior.uniform(-20, 20));
    Model unbounded = model.prior("x1", Prior.normal(0, 100));
    Fit plain = model.fit();
    List<Fit> fits =
        LongStream.rangeClosed(1, 10).mapToObj(seed -> unbounded.seed(seed).fit()).toList();
    assertThat(Internals.spreadOverReportedError(fits, plain.sd())).isBetween(0.5, 1.6);
    assertThat(fits.get(0).solves()).isLessThan(plain.solves());
    for (double q : new double[] {0.025, 0.5, 0.975}) {
      double[] gaps = Vectors.minus(fits.get(0).quantile(q), plain.quantile(q));
      assertThat(Vectors.maxAbs(Vectors.quotient(gaps, plain.sd()))).isLessThan(0.2);
    }
  }

  @Test
  void theThreadsChangeNoNumber() {
    Model model = Confounded.of(300, 1, 24, 80, 1).model();
    assertThat(model.threads(3).fit().sd()).containsExactly(model.threads(1).fit().sd());
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 3000})
  void followingThePlateauKeepsToACap(int cap) {
    Model model = Confounded.of(300, 2, 15, 15, 1).model();
    assertThat(model.fit(Inference.epel().maxSolves(cap)).solves()).isLessThanOrEqualTo(cap);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 27})
  void aSkewedPosteriorInManyDimensionsHasTheSdOfALongChain(int replicate) {
    Scenario scenario =
        Scenario.all().stream()
            .filter(candidate -> candidate.matches("30 noise controls, F = 15"))
            .findFirst()
            .orElseThrow();
    Model model = scenario.draw(replicate).model().seed(scenario.seed(replicate));
    Fit fit = model.fit();
    Fit chain = model.fit(Inference.hmc().draws(16_000));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.sd()[1] / chain.sd()[1]).isCloseTo(1, within(0.1));
  }
}
