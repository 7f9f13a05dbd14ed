package epel.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Kernels;
import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GatheringTest {
  private static final int ROWS = 60;

  static Stream<Gathering> gatherings() {
    return Stream.of(
        new Gathering.Clusters(IntStream.range(0, ROWS).map(i -> i % 7).toArray(), 7),
        Blocks.of(LongStream.range(0, ROWS).toArray(), 4));
  }

  @ParameterizedTest
  @MethodSource("gatherings")
  void aLinearModelsTableGivesTheSumsOfItsRows(Gathering units) {
    var random = new Random(1);
    double[] year = random.doubles(ROWS, 1990, 2020).toArray();
    double[] y = random.doubles(ROWS, 500, 600).toArray();
    double[] offset = random.doubles(ROWS).toArray();
    double[] weights = random.doubles(ROWS, 1, 5).toArray();
    double[][] design = {Columns.ones(ROWS), year};
    var byRow =
        new WeightedMoments(
            new RegressionMoments(
                new LinearPredictor(Basis.of(design, ROWS), offset), design, Score.linear(y)),
            weights);
    double[] theta = {-1450, 1};
    double[] residuals = new double[ROWS];
    Arrays.setAll(residuals, i -> weights[i] * (y[i] - offset[i] - theta[0] - theta[1] * year[i]));
    double[] sums = new double[Kernels.padded(units.count())];
    units.sum(year, residuals, sums);

    MomentValues summed = units.of(byRow).at(theta);
    assertThat(AffineScale.worthSumming(byRow, units)).isTrue();
    assertThat(summed.constraint(1)).containsExactly(sums, within(1e-12 * Vectors.maxAbs(sums)));
    assertThat(summed.jacobian(Columns.ones(units.count())).get(0, 1))
        .isCloseTo(-Vectors.dot(weights, year), within(1e-6));
  }
}
