package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Table;

class VariationalTest {
  /** So few rows that the adjustment matters: without it the best sd is far smaller. */
  @Test
  void maximisesTheBoundFoundByQuadrature() {
    Table data = Datasets.linear2().first(12);
    double[] y = data.numberColumn("y").asDoubleArray();
    double[] grid = IntStream.rangeClosed(-600, 600).mapToDouble(i -> i / 100.0).toArray();
    double[] logs = Arrays.stream(grid).map(mu -> adjustedLogRatio(y, mu) - mu * mu / 2).toArray();
    double[] best = {Double.NEGATIVE_INFINITY, 0, 0};
    for (int mean = -100; mean <= 150; mean++) {
      for (int sd = 40; sd <= 200; sd++) {
        double bound = bound(grid, logs, mean / 100.0, sd / 200.0);
        best = bound > best[0] ? new double[] {bound, mean / 100.0, sd / 200.0} : best;
      }
    }
    Fit fit = Epel.linear("y ~ 1", data).prior(Prior.normal(0, 1)).fit(Inference.variational());
    assertThat(fit.mean()[0]).isCloseTo(best[1], within(0.05 * best[2]));
    assertThat(fit.sd()[0]).isCloseTo(best[2], within(0.03 * best[2]));
  }

  private static double bound(double[] grid, double[] logs, double mean, double sd) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < grid.length; i += 4) {
      double weight = Math.exp(-Math.pow((grid[i] - mean) / sd, 2) / 2);
      sum += weight * logs[i];
      total += weight;
    }
    return sum / total + Math.log(sd);
  }

  /** By bisection on the multiplier, with none of the project's code. */
  private static double adjustedLogRatio(double[] y, double mu) {
    double pseudo = -Math.log(y.length) / 2 * (Arrays.stream(y).average().orElseThrow() - mu);
    double[] h =
        DoubleStream.concat(Arrays.stream(y).map(v -> v - mu), DoubleStream.of(pseudo))
            .sorted()
            .toArray();
    double low = -1 / h[h.length - 1];
    double high = -1 / h[0];
    for (int i = 0; i < 50; i++) {
      double middle = (low + high) / 2;
      boolean rising = Arrays.stream(h).map(v -> v / (1 + middle * v)).sum() > 0;
      low = rising ? middle : low;
      high = rising ? high : middle;
    }
    double lambda = low;
    return -Arrays.stream(h).map(v -> Math.log1p(lambda * v)).sum();
  }

  @ParameterizedTest
  @EnumSource(names = {"MROZ_RAW", "LINEAR2", "LINEAR10"})
  void matchesANearlyNormalPosterior(ReferenceCase reference) {
    Fit fit = reference.model().fit(Inference.variational());
    Accuracy found = Accuracy.of(fit, reference.answers());
    assertThat(found.mean()).isLessThan(0.05);
    assertThat(found.sd()).isLessThan(0.05);
    assertThat(fit.warnings()).noneMatch(warning -> warning.contains("variational"));
  }

  /** Adam's first step has the length of its rate in every coordinate. */
  @Test
  void thePapersRateIsInTheParametersOwnUnits() {
    Fit fit = ReferenceCase.KYPHOSIS.model().fit(Inference.variational().asPublished().steps(1));
    double[] mode = ReferenceCase.KYPHOSIS.answers().mode();
    for (int j = 0; j < mode.length; j++) {
      assertThat(Math.abs(fit.mean()[j] - mode[j])).isCloseTo(1e-3, within(5e-5));
    }
  }

  @Test
  void thePapersSettingsSuitStandardisedDataAndWarnOnRawData() {
    Inference paper = Inference.variational().asPublished();
    Accuracy found =
        Accuracy.of(ReferenceCase.MROZ.model().fit(paper), ReferenceCase.MROZ.answers());
    assertThat(found.mean()).isLessThan(0.3);
    assertThat(found.sd()).isLessThan(0.15);
    assertThat(ReferenceCase.MROZ_RAW.model().fit(paper).warnings())
        .anyMatch(warning -> warning.contains("poor approximation"));
  }

  @Test
  void givesTheSameNumbersOnAnyThreadCount() {
    Model model = ReferenceCase.ORINGS.model();
    Inference method = Inference.variational().steps(200);
    assertThat(model.threads(3).fit(method).toString())
        .isEqualTo(model.threads(1).fit(method).toString());
  }
}
