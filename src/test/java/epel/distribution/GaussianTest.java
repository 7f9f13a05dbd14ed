package epel.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Identities of the normal distribution, in both of its parameterisations. */
class GaussianTest {
  private static final double[] MEAN = {1, -2, 0.5};
  private static final DMatrixRMaj COVARIANCE =
      new DMatrixRMaj(new double[][] {{4, 1, -1}, {1, 2, 0.3}, {-1, 0.3, 1}});
  private static final Gaussian NORMAL = Gaussian.of(MEAN, COVARIANCE).orElseThrow();

  private static void assertSame(Gaussian found, Gaussian expected) {
    assertThat(found.mean()).containsExactly(expected.mean(), within(1e-12));
    assertThat(found.covariance().data).containsExactly(expected.covariance().data, within(1e-12));
  }

  @Test
  void naturalParametersLeadBackToTheMoments() {
    assertSame(NORMAL.natural().gaussian().orElseThrow(), NORMAL);
    assertThat(Matrices.times(NORMAL.natural().precision(), COVARIANCE).data)
        .containsExactly(CommonOps_DDRM.identity(3).data, within(1e-12));
  }

  @Test
  void aNormalTimesItselfHasHalfTheVariance() {
    Natural squared = NORMAL.natural().plus(1, NORMAL.natural());
    assertSame(squared.gaussian().orElseThrow(), NORMAL.widened(Math.sqrt(0.5)));
    assertThat(NORMAL.natural().scaled(-1).gaussian()).isEmpty();
  }

  @Test
  void bothFormsOfTheLogDensityDifferByAConstant() {
    double[][] points = NORMAL.antithetic(8, 1);
    double[] gaps =
        Vectors.plus(NORMAL.natural().logAt(points), 0.5, NORMAL.squaredDistances(points));
    double constant = Vectors.dot(MEAN, NORMAL.natural().shift()) / 2;
    assertThat(Arrays.stream(gaps).map(gap -> Math.abs(gap - constant))).allMatch(e -> e < 1e-11);
  }

  @Test
  void theSigmaPointsHaveItsMoments() {
    double[][] points = new double[3][8];
    double[] weights = new double[8];
    for (int i = 0; i < 6; i++) {
      double[] z = new double[3];
      z[i / 2] = i % 2 == 0 ? Math.sqrt(3) : -Math.sqrt(3);
      Vectors.setRow(points, i, NORMAL.point(z));
      weights[i] = 1.0 / 6;
    }
    assertSame(Gaussian.matching(points, weights).orElseThrow(), NORMAL);
  }

  @Test
  void theDivergenceHasItsClosedForms() {
    assertThat(NORMAL.divergence(NORMAL)).isCloseTo(0, within(1e-12));
    assertThat(NORMAL.divergence(NORMAL.centredAt(NORMAL.point(new double[] {3, 0, 4}))))
        .isCloseTo(12.5, within(1e-11));
    assertThat(NORMAL.widened(2).divergence(NORMAL))
        .isCloseTo(3 * (1.5 - Math.log(2)), within(1e-12));
    assertThat(NORMAL.logVolume())
        .isCloseTo(Math.log(CommonOps_DDRM.det(COVARIANCE)) / 2, within(1e-12));
  }
}
