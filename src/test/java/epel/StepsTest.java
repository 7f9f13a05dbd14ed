package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class StepsTest {
  private static final Model ORINGS =
      Epel.logistic("damaged ~ scale(temperature)", Datasets.orings()).prior(Prior.normal(1, 10));
  private static final Steps START = ORINGS.steps();

  @Test
  void startsAtLaplaceWithThePriorAsAnExactSite() {
    assertClose(START.global(), ORINGS.fit(Inference.laplace()), 1e-6);
    Steps later = START.sweep(3);
    assertThat(later.shift(0)).containsExactly(new double[] {0.01, 0.01}, within(1e-9));
    assertThat(later.precision(0)[0]).containsExactly(new double[] {0.01, 0}, within(1e-9));
  }

  @Test
  void cavityTimesSiteIsTheGlobalInTheCoefficientsUnits() {
    Steps steps = Epel.logistic("damaged ~ temperature", Datasets.orings()).steps().sweep(2);
    for (int site = 0; site <= 5; site++) {
      Posterior cavity = steps.cavity(site);
      DMatrixRMaj others = Matrices.invert(new DMatrixRMaj(cavity.covariance()));
      DMatrixRMaj covariance =
          Matrices.invert(Matrices.plus(others, 1, new DMatrixRMaj(steps.precision(site))));
      double[] shift = Vectors.plus(Matrices.times(others, cavity.mean()), 1, steps.shift(site));
      assertThat(Matrices.times(covariance, shift))
          .containsExactly(steps.global().mean(), within(1e-6));
      assertThat(covariance.data)
          .containsExactly(new DMatrixRMaj(steps.global().covariance()).data, within(1e-6));
    }
  }

  @Test
  void tiltedMomentsMatchQuadrature() {
    Steps steps = START.sweep();
    for (int site : new int[] {1, 4}) {
      Posterior cavity = steps.cavity(site);
      DMatrixRMaj precision = Matrices.invert(new DMatrixRMaj(cavity.covariance()));
      List<Integer> rows = steps.rows(site);
      double[][] sums = new double[2][3];
      for (int node = 0; node < 41 * 41; node++) {
        double[] offset = {
          (node / 41 - 20) * cavity.sd()[0] / 4, (node % 41 - 20) * cavity.sd()[1] / 4
        };
        double[] theta = {cavity.mean()[0] + offset[0], cavity.mean()[1] + offset[1]};
        double density = Math.exp(-Vectors.dot(offset, Matrices.times(precision, offset)) / 2);
        Table weights = ORINGS.weightsAt(theta);
        for (int row : rows) {
          density *= weights.doubleColumn("ratio").getDouble(row - 1);
        }
        for (int power = 0; power < 3; power++) {
          sums[0][power] += density * Math.pow(theta[0], power);
          sums[1][power] += density * Math.pow(theta[1], power);
        }
      }
      for (int j = 0; j < 2; j++) {
        double mean = sums[j][1] / sums[j][0];
        double sd = Math.sqrt(sums[j][2] / sums[j][0] - mean * mean);
        assertThat(steps.tilted(site).mean()[j]).isCloseTo(mean, within(0.03 * sd));
        assertThat(steps.tilted(site).sd()[j]).isCloseTo(sd, withinPercentage(3));
      }
    }
  }

  @Test
  void aFullUpdateMatchesTheTiltedMomentsAndLeavesOtherSitesAlone() {
    Steps next = START.damping(1).update(2);
    assertClose(next.global(), START.tilted(2), 0.03);
    assertThat(next.shift(1)).containsExactly(START.shift(1));
    double full = next.shift(2)[1] - START.shift(2)[1];
    assertThat(START.damping(0.25).update(2).shift(2)[1] - START.shift(2)[1])
        .isCloseTo(full / 4, withinPercentage(1e-6));
  }

  @Test
  void sweepsConvergeToTheNormalOfTheFit() {
    for (Model model :
        List.of(
            ORINGS,
            Epel.quantile("y ~ x1", Datasets.quantile(), 0.7),
            Epel.linear("y ~ x1", Datasets.linear2()).prior(Prior.studentT(3, 0, 0.3)),
            Epel.linear("y ~ .", Datasets.linear10()))) {
      Steps end = model.steps().sweep(25);
      assertClose(end.global(), model.fit().gaussian(), 0.1);
      assertThat(end.summary().doubleColumn("gap").max()).isLessThan(0.01);
      assertThat(end.summary().doubleColumn("share").sum()).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void sitesHoldTheTablesRowsAndKeepClustersWhole() {
    Table gappy = Datasets.linear2().first(10);
    gappy.doubleColumn("y").setMissing(1);
    Steps steps = Epel.linear("y ~ x1", gappy).steps().sites(3);
    assertThat(IntStream.rangeClosed(0, 3).mapToObj(steps::rows))
        .containsExactly(List.of(), List.of(1, 5, 8), List.of(3, 6, 9), List.of(4, 7, 10));
    assertThat(Epel.gee("y ~ x1", Datasets.gee(), "id").steps().sites(25).rows(2))
        .containsExactly(3, 4, 53, 54);
  }

  @Test
  void theStateReadsAsATable() {
    assertThat(START.sweep().update(1).toString())
        .contains("1 sweep and 1 update, from the Laplace", "0: the prior")
        .contains("1: rows 1, 6, 11, 16 and 1 more");
  }

  @Test
  void refusesWhatHasNoMeaning() {
    assertThatThrownBy(() -> START.tilted(6)).hasMessageContaining("from 0 to 5, but it is 6");
    assertThatThrownBy(() -> START.sites(24)).hasMessageContaining("from 1 to 23");
    assertThatThrownBy(() -> START.damping(0)).hasMessageContaining("damping must be above 0");
    Steps bounded = ORINGS.prior(Prior.uniform(-5, 0)).steps();
    assertThatThrownBy(() -> bounded.shift(1)).hasMessageContaining("log or logit scale");
    assertThat(bounded.sweep().tilted(1).quantile(0.999)[0]).isNegative();
  }

  private static void assertClose(Posterior found, Posterior expected, double share) {
    for (int j = 0; j < found.names().size(); j++) {
      assertThat(found.mean()[j]).isCloseTo(expected.mean()[j], within(share * expected.sd()[j]));
      assertThat(found.sd()[j]).isCloseTo(expected.sd()[j], withinPercentage(100 * share));
    }
  }
}
