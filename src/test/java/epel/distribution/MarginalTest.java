package epel.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import epel.linalg.Vectors;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MarginalTest {
  /** Even, long-tailed, tied, constant and overflowing values, each from a uniform. */
  static Stream<DoubleUnaryOperator> shapes() {
    return Stream.of(
        u -> u, u -> Math.pow(u, -8), u -> Math.floor(5 * u), u -> 2, u -> Math.exp(800 * u));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aWeightedQuantileIsThatOfTheSortedValues(DoubleUnaryOperator shape) {
    var random = new SplittableRandom(1);
    for (int size : new int[] {1, 40, 3000}) {
      double[] values = random.doubles(size).map(shape).toArray();
      double[] raw = random.doubles(size).toArray();
      double[] weights = Vectors.scaled(1 / Vectors.sum(raw), raw);
      for (double q : new double[] {1e-12, 0.025, 0.5, 0.975, 1 - 1e-12}) {
        assertThat(new Marginal.Weighted(values, weights).quantile(q))
            .isEqualTo(bySorting(values, weights, q));
      }
    }
  }

  private static double bySorting(double[] values, double[] weights, double q) {
    var order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .iterator();
    int last = order.next();
    for (double mass = weights[last]; mass < q; mass += weights[last]) {
      last = order.next();
    }
    return values[last];
  }
}
