package epel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each implementation against the definitions, and the two against each other to the last bit. */
class KernelsTest {
  static Stream<Kernels> implementations() {
    return Stream.concat(Stream.of(new PlainKernels()), KernelChoice.vectorKernels().stream());
  }

  @Test
  void vectorAndPlainKernelsAgreeExactlyBeforeAndAfterCompilation() throws InterruptedException {
    assumeTrue(KernelChoice.vectorsAvailable());
    Kernels vectors = KernelChoice.vectorKernels().orElseThrow();
    for (int seed = 0; seed < 200; seed++) {
      if (seed == 20) {
        var unused = KernelChoice.awaitVectors();
      }
      assertThat(everything(vectors, seed)).isDeepEqualTo(everything(new PlainKernels(), seed));
    }
  }

  @Test
  void vectorsAreAdoptedWhenCompiledAndNotWhenThePlainKernelsAreHeldUp() {
    var mostlyHeldUp = IntStream.range(0, 100).map(i -> i % 10 == 9 ? 100 : 50_000).iterator();
    assertThat(KernelChoice.becomesFaster(() -> 2000, mostlyHeldUp::nextInt, 100)).isFalse();
    var compiledLate = IntStream.range(0, 100).map(i -> i < 60 ? 2000 : 60).iterator();
    assertThat(KernelChoice.becomesFaster(compiledLate::nextInt, () -> 100, 100)).isTrue();
  }

  private static double[][] everything(Kernels kernels, int seed) {
    var random = new SplittableRandom(seed);
    int rows = Kernels.padded(1 + random.nextInt(300));
    int count = 1 + random.nextInt(13);
    double[][] columns =
        Stream.generate(() -> wild(random, rows)).limit(count).toArray(double[][]::new);
    double[] factors = wild(random, count);
    double[] x = new double[rows];
    double[] y = wild(random, rows);
    double[] sums = new double[Math.max(5, count)];
    var results = new ArrayList<double[]>();
    List<Runnable> steps =
        List.of(
            () -> kernels.combine(columns, count, factors, x),
            () -> kernels.project(columns, count, x, rows / 8 * 4, rows, sums),
            () -> kernels.scaleAndSummarise(y, x, sums),
            () -> kernels.sumDamped(y, 0.3, sums),
            () -> kernels.exp(x),
            () -> kernels.log(x),
            () -> kernels.overOnePlus(y, x),
            () -> kernels.multiply(x, columns[0], 0, rows, x),
            () -> kernels.damp(columns[0], 0.7, y, columns[count - 1], x));
    for (Runnable step : steps) {
      step.run();
      results.addAll(List.of(x.clone(), y.clone(), sums.clone()));
    }
    return results.toArray(double[][]::new);
  }

  private static double[] wild(SplittableRandom random, int count) {
    return random.doubles(count, -1, 1).map(x -> x * Math.exp(random.nextDouble(-4, 4))).toArray();
  }

  @ParameterizedTest
  @MethodSource("implementations")
  void expIsRightToRoundingAndClamped(Kernels kernels) {
    double[] x = Vectors.grid(-320, 320, 4000);
    double[] found = x.clone();
    kernels.exp(found);
    for (int i = 0; i < x.length; i++) {
      assertThat(found[i])
          .isCloseTo(Math.exp(Math.max(-300, Math.min(300, x[i]))), withinPercentage(1e-13));
    }
  }

  @ParameterizedTest
  @MethodSource("implementations")
  void logIsRightToRoundingNearOneAndFarFromIt(Kernels kernels) {
    for (double reach : new double[] {1e-9, 1, 690}) {
      double[] x = Arrays.stream(Vectors.grid(-reach, reach, 4000)).map(Math::exp).toArray();
      double[] found = x.clone();
      kernels.log(found);
      for (int i = 0; i < x.length; i++) {
        assertThat(found[i]).isCloseTo(Math.log(x[i]), withinPercentage(1e-13));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("implementations")
  void theGramMatrixIsTheSumOfOuterProductsAcrossBlocks(Kernels kernels) {
    var random = new SplittableRandom(1);
    int rows = 1100;
    double[][] columns =
        Stream.generate(() -> wild(random, rows)).limit(7).toArray(double[][]::new);
    double[] weights = random.doubles(rows).toArray();
    double[][] lower = new double[7][7];
    Columns.lowerGram(kernels, columns, weights, new double[rows], lower);
    for (int j = 0; j < 7; j++) {
      for (int k = 0; k <= j; k++) {
        double[] a = columns[j];
        double[] b = columns[k];
        assertThat(lower[j][k])
            .isCloseTo(
                IntStream.range(0, rows).mapToDouble(i -> weights[i] * a[i] * b[i]).sum(),
                within(1e-8));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("implementations")
  void theSummaryHoldsTheExtremesAndThePowerSums(Kernels kernels) {
    double[] u = {1, -2, 3, 0.5, 4, -1, 0, 2};
    double[] twos = new double[u.length];
    Arrays.fill(twos, 2);
    double[] summary = new double[5];
    kernels.scaleAndSummarise(u, twos, summary);
    assertThat(summary).containsExactly(-4, 8, 15, 141, 729);
  }
}
