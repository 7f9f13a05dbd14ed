package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.diagnostics.CrossMatch;
import epel.diagnostics.CrossMatchNull;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The default fit and the approximations, against posteriors computed outside the project. */
class ReferencePosteriorTest {
  private static final Set<ReferenceCase> SKEWED =
      EnumSet.of(ReferenceCase.ORINGS, ReferenceCase.KYPHOSIS, ReferenceCase.BREASTFEED);
  private static final Map<ReferenceCase, List<Fit>> FITS = new EnumMap<>(ReferenceCase.class);

  private static List<Fit> fits(ReferenceCase example) {
    return FITS.computeIfAbsent(
        example,
        c -> LongStream.rangeClosed(1, 5).mapToObj(seed -> c.model().seed(seed).fit()).toList());
  }

  private static Accuracy accuracy(ReferenceCase example, Function<Fit, Posterior> view) {
    return Accuracy.overSeeds(
        seed -> Accuracy.of(view.apply(fits(example).get((int) seed - 1)), example.answers()));
  }

  @ParameterizedTest
  @EnumSource
  void theLogRatioMatches(ReferenceCase example) {
    assertThat(example.model().names()).isEqualTo(example.answers().names());
    for (ReferenceCase.Point point : example.answers().logElRatio()) {
      assertThat(example.model().logElRatio(point.theta())).isCloseTo(point.value(), within(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theDefaultFitMeetsTheBarWithinItsBudget(ReferenceCase example) {
    Accuracy.assertSeedsMeetBar(
        seed -> Accuracy.of(fits(example).get((int) seed - 1), example.answers()));
    for (Fit fit : fits(example)) {
      assertThat(fit.solves()).isLessThanOrEqualTo(SKEWED.contains(example) ? 40_000 : 12_000);
      assertThat(fit.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void theCovarianceMatches(ReferenceCase example) {
    ReferenceCase.Answers truth = example.answers();
    double[][] found = fits(example).get(0).covariance();
    for (int j = 0; j < found.length; j++) {
      assertThat(Accuracy.worst(found[j], truth.covariance()[j], truth.sd()) / truth.sd()[j])
          .isLessThan(0.1);
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ENGEL", "QUANTILE_EXACT"})
  void theModeAndTheLaplaceSdsMatch(ReferenceCase example) {
    ReferenceCase.Answers truth = example.answers();
    Fit laplace = example.model().fit(Inference.laplace());
    assertThat(Accuracy.worst(laplace.mean(), truth.mode(), truth.sd())).isLessThan(1e-5);
    assertThat(Accuracy.worst(laplace.sd(), truth.laplaceSd(), truth.laplaceSd())).isLessThan(1e-5);
    assertThat(laplace.gaussian().sd()).isEqualTo(laplace.sd());
  }

  /** The limits are an independent implementation's errors, with 0.015 allowed for noise. */
  @ParameterizedTest
  @CsvSource({
    "MROZ, 0.01, 0.02",
    "QUANTILE, 0.04, 0.04",
    "GEE, 0.02, 0.01",
    "KYPHOSIS, 0.03, 0.10",
    "ORINGS, 0.10, 0.26",
    "BREASTFEED, 0.06, 0.12"
  })
  void theEpelNormalIsAsCloseAsExpected(ReferenceCase example, double mean, double sd) {
    Accuracy found = accuracy(example, Fit::gaussian);
    assertThat(found.mean()).isLessThan(mean + 0.015);
    assertThat(found.sd()).isLessThan(sd + 0.015);
  }

  @Test
  void theSummarySaysWhatToQuoteWhenUnitsAreFew() {
    assertThat(fits(ReferenceCase.GEE).get(0).report().markdown())
        .contains("Quote the calibrated limits", "so few clusters");
    assertThat(fits(ReferenceCase.ORINGS).get(0).report().markdown()).contains("so few rows");
    assertThat(fits(ReferenceCase.MROZ).get(0).toString()).doesNotContain("narrow");
  }

  @Test
  void theSkewCorrectionIsCloserInDistributionOnOrings() {
    ReferenceCase example = ReferenceCase.ORINGS;
    assertThat(accuracy(example, Fit::skewed).ends())
        .isLessThan(accuracy(example, Fit::gaussian).ends());
    Fit chains = example.model().fit(Inference.metropolis().draws(1000).thin(40));
    assertThat(meanCrossMatch(example, Fit::skewed, chains))
        .isGreaterThan(meanCrossMatch(example, Fit::gaussian, chains));
  }

  @ParameterizedTest
  @EnumSource(names = {"ORINGS", "KYPHOSIS"})
  void theDrawsCannotBeToldFromExactOnes(ReferenceCase example) {
    Fit chains = example.model().fit(Inference.metropolis().draws(1000).thin(60));
    assertThat(meanCrossMatch(example, fit -> fit, chains))
        .isGreaterThan(new CrossMatchNull(1000, 1000).threshold());
  }

  @Test
  void theSkewCorrectedDrawsHaveItsMomentsAtEverySeed() {
    for (Fit fit : fits(ReferenceCase.ORINGS)) {
      Posterior skewed = fit.skewed();
      var slope = skewed.draws().doubleColumn(1);
      assertThat(slope.mean()).isCloseTo(skewed.mean()[1], within(0.06 * skewed.sd()[1]));
      assertThat(slope.median()).isCloseTo(skewed.quantile(0.5)[1], within(0.08 * skewed.sd()[1]));
    }
  }

  private static double meanCrossMatch(
      ReferenceCase example, Function<Fit, Posterior> view, Fit exact) {
    return fits(example).stream()
        .mapToInt(fit -> CrossMatch.of(firstDraws(view.apply(fit)), firstDraws(exact)).count())
        .average()
        .orElseThrow();
  }

  private static double[][] firstDraws(Posterior posterior) {
    return Internals.firstDraws(posterior, 1000);
  }
}
