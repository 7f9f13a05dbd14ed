package epel.moments.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import epel.moments.Bounds;
import epel.moments.PointwiseMoments;
import epel.moments.Smoothness;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiscontinuityTest {
  private static boolean jumps(DoubleUnaryOperator mean) {
    Bounds none = Bounds.none(1);
    PointwiseMoments.Evaluation source =
        (theta, columns) -> Arrays.setAll(columns[0], i -> i - mean.applyAsDouble(theta[0]));
    var moments = new PointwiseMoments(4, 1, source, none, new double[1], Smoothness.STEPPED);
    return Discontinuity.near(
        moments, new Pilot(new double[] {0.5}, CommonOps_DDRM.identity(1)), none);
  }

  @Test
  void aLineACurveAndAKinkDoNotJump() {
    assertThat(jumps(t -> 3 * t)).isFalse();
    assertThat(jumps(Math::exp)).isFalse();
    assertThat(jumps(Math::abs)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 5, 10})
  void anEvenStaircaseJumps(double steps) {
    assertThat(jumps(t -> Math.floor(steps * t))).isTrue();
  }
}
