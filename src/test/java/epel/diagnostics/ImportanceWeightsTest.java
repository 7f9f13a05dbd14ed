package epel.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.distribution.LogWeights;
import epel.linalg.Columns;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImportanceWeightsTest {
  static List<StoredCase> stored() throws IOException {
    return StoredCase.read("weights.txt");
  }

  @ParameterizedTest
  @MethodSource("stored")
  void matchesRWhateverTheConstant(StoredCase stored) {
    for (double constant : new double[] {0, -5000, 5000}) {
      double[] logWeights = Arrays.stream(stored.inputs()[0]).map(w -> w + constant).toArray();
      double[] found = {ImportanceWeights.paretoK(logWeights), effectiveSize(logWeights)};
      assertThat(found).containsExactly(stored.expected(), within(1e-8));
    }
  }

  @Test
  void recoversTheShapeOfParetoWeightsAndLeavesThemInOrder() {
    double[] logWeights = new Random(2).doubles(40_000).map(u -> -0.8 * Math.log(u)).toArray();
    double[] before = logWeights.clone();
    assertThat(ImportanceWeights.paretoK(logWeights)).isCloseTo(0.8, within(0.15));
    assertThat(logWeights).isEqualTo(before);
  }

  @Test
  void flatWeightsAreHarmless() {
    double[] noisy = new Random(3).doubles(1000).map(u -> 1e-9 / u).toArray();
    double[] truncated = new double[1000];
    Arrays.fill(truncated, 0, 500, Double.NEGATIVE_INFINITY);
    for (double[] logWeights : List.of(new double[1000], noisy, truncated)) {
      assertThat(ImportanceWeights.paretoK(logWeights)).isFinite().isLessThanOrEqualTo(0);
    }
    assertThat(effectiveSize(truncated)).isCloseTo(500, within(1e-9));
  }

  @Test
  void degenerateWeightsFailBothChecks() {
    double[] logWeights = new double[1000];
    Arrays.fill(logWeights, Double.NEGATIVE_INFINITY);
    for (double first : new double[] {Double.NEGATIVE_INFINITY, 0, Double.NaN}) {
      logWeights[0] = first;
      assertThat(ImportanceWeights.paretoK(logWeights)).isEqualTo(Double.POSITIVE_INFINITY);
      assertThat(effectiveSize(logWeights)).isEqualTo(first == 0 ? 1 : 0);
    }
  }

  private static double effectiveSize(double[] logWeights) {
    double[] padded = Columns.pad(logWeights);
    Arrays.fill(padded, logWeights.length, padded.length, Double.NEGATIVE_INFINITY);
    return LogWeights.effectiveSize(LogWeights.normalise(padded));
  }
}
