package epel.moments.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import epel.linalg.Vectors;
import epel.moments.Bounds;
import epel.moments.PointwiseMoments;
import epel.moments.Smoothness;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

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

  @Test
  void everyEvenStaircaseJumps() {
    assertThat(DoubleStream.of(Vectors.grid(0.5, 50, 200)))
        .allMatch(steps -> jumps(t -> Math.floor(steps * t)));
  }
}
