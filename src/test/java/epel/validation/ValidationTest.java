package epel.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.Datasets;
import epel.task.Progress;
import epel.task.Workers;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Table;

/** Small runs of the two simulations, and their yardsticks against R. */
class ValidationTest {
  @Test
  void noProblemInAShortStressRunIsSilentlyWrong() {
    List<Stress.Trial> trials = Stress.run(108, 9, new Workers(2), Progress.NONE, trial -> {});
    assertThat(trials).noneMatch(trial -> trial.verdict() == Stress.Verdict.SILENTLY_WRONG);
    assertThat(trials).anyMatch(trial -> trial.verdict() == Stress.Verdict.RIGHT);
    assertThat(Stress.summary(trials)).startsWith("9 problems").contains("0 silently wrong");
  }

  @ParameterizedTest
  @EnumSource
  void eachScenarioIsCentredOnItsTruth(Scenario scenario) {
    Scenario.Replicate large = scenario.draw(20_000, new Noise(1));
    var estimate = large.model().estimate();
    assertThat(estimate.coefficients()[1])
        .isCloseTo(scenario.truth(), within(3.5 * estimate.standardErrors()[1]));
    assertThat(Arrays.stream(large.textbook().get()).average().orElseThrow())
        .isCloseTo(scenario.truth(), within(4 * estimate.standardErrors()[1]));
  }

  @Test
  void mostIntervalsCoverInAShortRun() {
    Coverage coverage = Coverage.of(Scenario.LOGISTIC, 200, 40, new Workers(2), Progress.NONE);
    assertThat(coverage.posterior()).isGreaterThan(0.8);
    assertThat(coverage.refused()).isZero();
  }

  /** From R: confint(lm(y ~ x1)) and confint.default(glm(damaged ~ temperature, binomial)). */
  @Test
  void theTextbookIntervalsAreRs() {
    double[][] x = design(Datasets.linear2(), "x1");
    assertThat(Textbook.twoStage(x, x, Datasets.linear2().numberColumn("y").asDoubleArray()))
        .containsExactly(new double[] {0.672227287, 1.12673568}, within(1e-6));
    assertThat(
            Textbook.logistic(
                design(Datasets.orings(), "temperature"), new double[] {15.0429016, -0.232162744}))
        .containsExactly(new double[] {-0.444302428, -0.02002306}, within(1e-5));
  }

  private static double[][] design(Table table, String column) {
    double[] one = new double[table.rowCount()];
    Arrays.fill(one, 1);
    return new double[][] {one, table.numberColumn(column).asDoubleArray()};
  }
}
