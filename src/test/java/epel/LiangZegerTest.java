package epel;

import static epel.Examples.assertClose;
import static epel.Examples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tech.tablesaw.selection.Selection;

/** Liang and Zeger's equations, against R's geepack on the bundled data. */
class LiangZegerTest {
  private static void assertGeepack(Model model, double[] coefficients, double[] errors) {
    Estimate estimate = model.estimate();
    assertClose(estimate.coefficients(), coefficients, errors, 2e-3);
    assertClose(estimate.standardErrors(), errors, errors, 2e-3);
    assertThat(estimate.overIdentification().df()).isZero();
  }

  @Test
  void eachCorrelationGivesGeeglmsAnswer() {
    Model ohio =
        Epel.gee("resp ~ age + smoke", Datasets.ohio(), "id").family(Family.BINOMIAL).time("age");
    Model pigs = Epel.gee("Weight ~ Time + Cu", Datasets.dietox(), "Pig").time("Time").liangZeger();
    assertGeepack(
        ohio.correlation(Correlation.EXCHANGEABLE).liangZeger(),
        Examples.values(-1.880425, -0.113385, 0.2650757),
        Examples.values(0.113893, 0.0438553, 0.177747));
    assertGeepack(
        ohio.correlation(Correlation.AR1).liangZeger(),
        Examples.values(-1.902186, -0.114893, 0.2344725),
        Examples.values(0.11525, 0.0453893, 0.181195));
    assertGeepack(
        ohio.correlation(Correlation.UNSTRUCTURED),
        Examples.values(-1.888564, -0.1148972, 0.2534879),
        Examples.values(0.11396, 0.0442384, 0.178184));
    assertGeepack(
        pigs.correlation(Correlation.EXCHANGEABLE),
        Examples.values(15.42237, 6.94252, -0.8354396, 1.773496),
        Examples.values(1.02504, 0.0796124, 1.56434, 1.87664));
    assertGeepack(
        pigs.correlation(Correlation.AR1),
        Examples.values(18.12568, 6.731344, -0.4692266, 1.207331),
        Examples.values(0.941874, 0.0756852, 1.43735, 1.78816));
  }

  /** Were V to move with theta, the equations would have roots again at steep slopes in time. */
  @Test
  void aBinaryModelHasNoSecondRoot() {
    Model model =
        Epel.gee("resp ~ age", Datasets.ohio().where(Selection.withRange(1100, 1400)), "id")
            .family(Family.BINOMIAL)
            .correlation(Correlation.AR1)
            .time("age")
            .liangZeger();
    for (double slope = -2; slope > -8; slope -= 0.25) {
      for (double intercept = -20; intercept < 5; intercept += 0.5) {
        assertThat(model.logElRatio(intercept, slope)).isLessThan(-8);
      }
    }
  }

  @Test
  void fewClustersForTheAddedConstraintsPointHere() {
    Model model =
        Epel.gee("y ~ x1 + x2 + x3 + x4 + x5", Datasets.gee(), "id")
            .correlation(Correlation.EXCHANGEABLE);
    assertThat(model.fit(Inference.laplace()).toString()).contains(".liangZeger()");
    assertThat(model.liangZeger().fit().report().markdown())
        .contains("exchangeable (Liang-Zeger)", "between any two rows")
        .doesNotContain(".liangZeger()");
    assertRefused(() -> Epel.linear("y ~ x1", Datasets.gee()).liangZeger(), "Epel.gee");
    assertRefused(
        () -> Epel.gee("y ~ x", Examples.table(), "g").correlation(Correlation.UNSTRUCTURED).fit(),
        "more clusters than times");
  }
}
