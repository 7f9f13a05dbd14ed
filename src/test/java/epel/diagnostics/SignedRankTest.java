package epel.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SignedRankTest {
  static List<StoredCase> stored() throws IOException {
    return StoredCase.read("signed-rank.txt");
  }

  @ParameterizedTest
  @MethodSource("stored")
  void matchesR(StoredCase stored) {
    double[] counts = stored.inputs()[0];
    double expected = stored.expected()[0];
    assertThat(SignedRank.pValue(counts, 474)).isCloseTo(expected, within(1e-11));
    assertThat(SignedRank.significantlyAbove(counts, 474)).isEqualTo(expected < 0.05);
  }

  @Test
  void valuesAtTheThresholdAreNoEvidence() {
    assertThat(SignedRank.pValue(new double[] {474, 474}, 474)).isEqualTo(1);
    assertThat(SignedRank.pValue(new double[0], 474)).isEqualTo(1);
  }
}
