package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Published analyses against R. The estimators differ, so the bar catches only a wrong answer. */
class TextbookTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "CONTROLS.*|COLLEGE")
  void thePosteriorIsNearRsAnswer(TextbookCase example) {
    boolean quantile = example == TextbookCase.BARRO || example == TextbookCase.UIS;
    boolean series = example == TextbookCase.JUICE || example == TextbookCase.HURON;
    Fit fit = example.model().fit();
    assertThat(fit.warnings()).noneMatch(warning -> warning.contains("did not pin it down"));
    TextbookCase.assertNear(
        fit, example.answers(), quantile ? 1.5 : 0.75, series ? 0.4 : 0.55, quantile ? 2.6 : 2);
  }

  /** These are R's own estimators, with its plain sandwich. */
  @ParameterizedTest
  @EnumSource(
      names = {"FATALITIES", "GUNS", "PSID", "STAR", "TITANIC", "MCYCLE", "SPRUCE", "RESPIRATORY"})
  void theEstimateIsRsToTheDigitsStored(TextbookCase example) {
    Estimate estimate = example.model().estimate();
    example
        .answers()
        .forEach(
            (term, answer) -> {
              int j = estimate.names().indexOf(term);
              assertThat(estimate.coefficients()[j])
                  .as(term)
                  .isCloseTo(answer[0], within(1e-3 * answer[1]));
              assertThat(estimate.standardErrors()[j])
                  .as(term)
                  .isCloseTo(answer[1], withinPercentage(0.1));
            });
  }
}
