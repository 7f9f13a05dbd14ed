package epel.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epel.EpelException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CrossMatchTest {
  private final Random random = new Random(1);

  @Test
  void matchesNbpMatching() throws IOException {
    double[][] points =
        StoredCase.lines("crossmatch.csv").stream()
            .map(StoredCase::numbers)
            .toArray(double[][]::new);
    CrossMatch match =
        CrossMatch.of(Arrays.copyOf(points, 1000), Arrays.copyOfRange(points, 1000, 2000));
    assertThat(match.count()).isEqualTo(456);
    assertThat(match.totalDistance()).isCloseTo(451.7467, within(1e-4));
  }

  @Test
  void ignoresUnitsAndRedundantOrConstantCoordinates() {
    double[][] first = normal(60);
    double[][] second = normal(61);
    CrossMatch plain = CrossMatch.of(first, second);
    CrossMatch mixed = CrossMatch.of(mixed(first), mixed(second));
    assertThat(mixed.count()).isEqualTo(plain.count());
    assertThat(mixed.totalDistance()).isCloseTo(plain.totalDistance(), within(1e-6));
  }

  @Test
  void pairsRepeatedDrawsWithEachOther() {
    double[][] sample = normal(100);
    assertThat(CrossMatch.of(sample, sample)).isEqualTo(new CrossMatch(100, 0));
  }

  @Test
  void breaksTiesWithoutRegardToTheSample() {
    CrossMatch match = CrossMatch.of(new double[1000][2], new double[1000][2]);
    // The null distribution has mean 500 and standard deviation 16.
    assertThat(match.count()).isBetween(450, 550);
  }

  @Test
  void refusesUnusableSamples() {
    double[][] broken = normal(5);
    broken[2][1] = Double.NaN;
    assertThatThrownBy(() -> CrossMatch.of(normal(5), broken))
        .isInstanceOf(EpelException.class)
        .hasMessageContaining("Draw 3 of the second");
    assertThatThrownBy(() -> CrossMatch.of(normal(5), new double[5][3]))
        .hasMessageContaining("same terms");
    assertThatThrownBy(() -> CrossMatch.of(normal(5), new double[CrossMatch.MAX_DRAWS][2]))
        .hasMessageContaining("at most 20000");
  }

  @Test
  void nullDistributionHasThePublishedThreshold() {
    CrossMatchNull law = new CrossMatchNull(1000, 1000);
    assertThat(law.cdf(472)).isCloseTo(0.042339, within(1e-6));
    assertThat(law.cdf(474)).isCloseTo(0.055070, within(1e-6));
    assertThat(law.threshold()).isEqualTo(474);
  }

  @Test
  void nullDistributionCountsEveryLabellingOfFixedPairs() {
    for (int total : new int[] {10, 11}) {
      for (int first = 1; first < total; first++) {
        double[] ways = new double[6];
        for (int labels = 0; labels < 1 << total; labels++) {
          if (Integer.bitCount(labels) == first) {
            ways[Integer.bitCount((labels ^ (labels >> 1)) & 0b0101010101)]++;
          }
        }
        Arrays.parallelPrefix(ways, Double::sum);
        for (int count = 0; count <= 5; count++) {
          assertThat(new CrossMatchNull(first, total - first).cdf(count))
              .isCloseTo(ways[count] / ways[5], within(1e-12));
        }
      }
    }
  }

  private double[][] normal(int size) {
    double[][] points = new double[size][];
    Arrays.setAll(points, i -> new double[] {random.nextGaussian(), random.nextGaussian()});
    return points;
  }

  private static double[][] mixed(double[][] points) {
    return Arrays.stream(points)
        .map(p -> new double[] {0.1, 1e-9 * p[0], 1e14 + 1e9 * (p[0] + p[1]), 3 * p[0] + 7})
        .toArray(double[][]::new);
  }
}
