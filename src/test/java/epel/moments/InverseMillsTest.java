package epel.moments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;

class InverseMillsTest {
  @Test
  void isTheDensityOverTheDistributionFunctionInBothTails() {
    // The steps of 1 / 128 include the points that are furthest from the grid.
    for (double step : new double[] {1.0 / 128, 0.00731}) {
      double worst =
          IntStream.rangeClosed(-1500, 1500)
              .mapToDouble(i -> Math.abs(InverseMills.of(i * step) / definition(i * step) - 1))
              .max()
              .orElseThrow();
      assertThat(worst).isLessThan(5e-14);
    }
  }

  @Test
  void hasTheRightLimits() {
    assertThat(InverseMills.of(-1e9)).isBetween(1e9 - 1e-5, 1e9 + 1e-5);
    assertThat(InverseMills.of(40)).isZero();
    assertThat(InverseMills.of(Double.NaN)).isNaN();
  }

  private static double definition(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / (Erfc.value(-z / Math.sqrt(2)) / 2);
  }
}
