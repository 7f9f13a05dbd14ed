package epel.inference.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonteCarloErrorTest {
  @ParameterizedTest
  @CsvSource({"4, 1", "100, 1", "2, 0.01", "4, 0.5", "20, 0.3", "20, 0.7", "100, 0.2"})
  void theWorstErrorToExpectIsThatOfASimulation(int count, double narrowest) {
    double[] sds = Vectors.grid(narrowest, 1, count);
    var random = new Random(1);
    double[] worst =
        DoubleStream.generate(
                () ->
                    Vectors.maxAbs(
                        Arrays.stream(sds).map(sd -> sd * random.nextGaussian()).toArray()))
            .limit(4001)
            .sorted()
            .toArray();
    assertThat(MonteCarloError.medianOfWorst(sds)).isCloseTo(worst[2000], withinPercentage(12));
  }
}
