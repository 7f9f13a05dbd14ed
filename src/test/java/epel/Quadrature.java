package epel;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The posterior of two parameters by the midpoint rule, on a box that must hold its mass. */
final class Quadrature {
  private static final int CELLS = 90;

  private final double[][] ranges;
  private final double[][] masses = new double[2][CELLS];

  Quadrature(Model model, DoubleBinaryOperator logPrior, double[] first, double[] second) {
    ranges = new double[][] {first, second};
    double[][] logs = new double[CELLS][CELLS];
    for (int i = 0; i < CELLS; i++) {
      double a = at(0, i + 0.5);
      Arrays.setAll(
          logs[i],
          j -> logPrior.applyAsDouble(a, at(1, j + 0.5)) + model.logElRatio(a, at(1, j + 0.5)));
    }
    double top = Arrays.stream(logs).flatMapToDouble(Arrays::stream).max().orElseThrow();
    double total =
        Arrays.stream(logs).flatMapToDouble(Arrays::stream).map(log -> Math.exp(log - top)).sum();
    for (int i = 0; i < CELLS; i++) {
      for (int j = 0; j < CELLS; j++) {
        double mass = Math.exp(logs[i][j] - top) / total;
        masses[0][i] += mass;
        masses[1][j] += mass;
      }
    }
  }

  void assertMatches(Posterior found) {
    double[] mean = each(axis -> expectation(axis, x -> x));
    double[] sd = each(axis -> Math.sqrt(expectation(axis, x -> Math.pow(x - mean[axis], 2))));
    Accuracy.of(
            found,
            mean,
            sd,
            each(axis -> quantile(axis, 0.025)),
            each(axis -> quantile(axis, 0.975)))
        .assertMeetsBar();
  }

  private static double[] each(IntToDoubleFunction ofAxis) {
    return IntStream.range(0, 2).mapToDouble(ofAxis).toArray();
  }

  private double at(int axis, double cell) {
    return ranges[axis][0] + (ranges[axis][1] - ranges[axis][0]) * cell / CELLS;
  }

  private double expectation(int axis, DoubleUnaryOperator function) {
    return IntStream.range(0, CELLS)
        .mapToDouble(i -> masses[axis][i] * function.applyAsDouble(at(axis, i + 0.5)))
        .sum();
  }

  private double quantile(int axis, double level) {
    double left = level;
    int cell = 0;
    while (left > masses[axis][cell]) {
      left -= masses[axis][cell++];
    }
    return at(axis, cell + left / masses[axis][cell]);
  }
}
