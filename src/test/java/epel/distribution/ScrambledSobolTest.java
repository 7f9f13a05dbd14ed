package epel.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.linalg.Vectors;
import epel.task.Randomness;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScrambledSobolTest {
  @Test
  void aPowerOfTwoPointsFillEachCoordinateEvenly() {
    var sobol = new ScrambledSobol(60, new Randomness(1));
    for (int j = 0; j < 60; j++) {
      int coordinate = j;
      assertThat(
              IntStream.range(0, 128)
                  .map(i -> (int) (128 * sobol.point(i)[coordinate]))
                  .distinct()
                  .count())
          .isEqualTo(128);
    }
  }

  @Test
  void eachPointIsUniformOverScramblings() {
    double[] products =
        IntStream.range(0, 2000)
            .mapToObj(seed -> new ScrambledSobol(3, new Randomness(seed)).point(5))
            .mapToDouble(u -> u[0] * u[1] * u[2])
            .toArray();
    double standardError = Math.sqrt((1.0 / 27 - 1.0 / 64) / products.length);
    assertThat(Vectors.sum(products) / products.length)
        .isCloseTo(1.0 / 8, within(3 * standardError));
  }
}
