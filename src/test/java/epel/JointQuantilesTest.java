package epel;

import static epel.Examples.assertClose;
import static epel.Examples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Several quantiles at once, against each alone and against the covariance of order statistics. */
class JointQuantilesTest {
  @Test
  void theEstimatesAreEachLevelsOwn() {
    Model model = Epel.quantile("foodexp ~ income", Datasets.engel(), 0.5).jointQuantiles(0.9, 0.1);
    assertThat(model.names())
        .containsExactly("(Intercept)[0.1]", "income[0.1]", "(Intercept)[0.9]", "income[0.9]");
    // From quantreg's rq.
    double[] expected = {110.1416, 0.401766, 67.3509, 0.6862995};
    assertClose(model.estimate().coefficients(), expected, expected, 1e-5);
    assertThat(model.fit().probability("income[0.9] > income[0.1]")).isGreaterThan(0.99);
  }

  /** Two sample quantiles have the correlation sqrt(a (1 - b) / (b (1 - a))), here one third. */
  @Test
  void theLevelsAreCorrelatedAsOrderStatisticsAre() {
    Fit fit = Epel.quantile("y ~ 1", Examples.table(), 0.5).jointQuantiles(0.25, 0.75).fit();
    assertThat(fit.covariance()[0][1] / fit.sd()[0] / fit.sd()[1]).isCloseTo(1.0 / 3, within(0.06));
    Fit alone = Epel.quantile("y ~ 1", Examples.table(), 0.75).fit();
    assertThat(fit.mean()[1]).isCloseTo(alone.mean()[0], within(0.15 * alone.sd()[0]));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void levelsTooCloseToTellApartAreRefused() {
    Model model = Epel.quantile("y ~ x", Examples.table(), 0.5);
    assertRefused(() -> model.jointQuantiles(0.5, 0.51).fit(), "between the levels 0.5 and 0.51");
    assertRefused(() -> model.jointQuantiles(0.5), "number of quantile levels");
    assertRefused(
        () -> Epel.linear("y ~ x", Examples.table()).jointQuantiles(0.1, 0.9), "Epel.quantile");
  }

  @Test
  void aTermRestsOnAsManyRowsAsInItsOwnLevelsFit() {
    Model lowest = Epel.quantile("foodexp ~ income", Datasets.engel(), 0.1);
    Fit joint = lowest.jointQuantiles(0.1, 0.9).fit();
    double alone = lowest.fit().calibrated().summary().doubleColumn("df").get(1);
    assertThat(joint.calibrated().summary().doubleColumn("df").get(1))
        .isCloseTo(alone, within(1e-6));
    assertThat(joint.warnings()).isEmpty();
  }
}
