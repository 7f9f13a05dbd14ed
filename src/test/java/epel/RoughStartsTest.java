package epel;

import static epel.Examples.NOISE;
import static epel.Examples.assertClose;
import static epel.Examples.column;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Scores that also vanish at infinity. The expected values are from models/curves.R. */
class RoughStartsTest {
  /** A curve's value at x, and then its derivatives. */
  private interface Curve extends BiFunction<Double, double[], double[]> {}

  private static double[] saturation(double x, double[] t) {
    return values(t[0] * x / (t[1] + x), x / (t[1] + x), -t[0] * x / Math.pow(t[1] + x, 2));
  }

  private static double[] decays(double x, double[] t) {
    double[] out = new double[t.length + 1];
    for (int j = 0; j < t.length; j += 2) {
      out[j + 1] = Math.exp(-t[j + 1] * x);
      out[j + 2] = -t[j] * x * out[j + 1];
      out[0] += t[j] * out[j + 1];
    }
    return out;
  }

  private static double[] gompertz(double x, double[] t) {
    double power = Math.pow(t[2], x);
    double f = t[0] * Math.exp(-t[1] * power);
    return values(f, f / t[0], -f * power, -f * t[1] * x * power / t[2]);
  }

  /** Sixty points on the curve, with a wobble that R can repeat. */
  private static Table points(Curve curve, double step, double noise, double... truth) {
    return Table.create(
        DoubleColumn.create("x", IntStream.rangeClosed(1, 60).mapToDouble(i -> step * i)),
        DoubleColumn.create(
            "y",
            IntStream.rangeClosed(1, 60)
                .mapToDouble(i -> curve.apply(step * i, truth)[0] + noise * Math.sin(i * i))));
  }

  private static Model scores(Curve curve, double step, double noise, double... truth) {
    return Epel.moments(
        List.of("a", "b", "c", "d").subList(0, truth.length),
        points(curve, step, noise, truth),
        (row, theta) -> {
          double[] f = curve.apply(row.get("x"), theta);
          return Arrays.stream(f).skip(1).map(slope -> slope * (row.get("y") - f[0])).toArray();
        });
  }

  private static void assertFinds(Model model, double[] expected, double[]... starts) {
    for (double[] start : starts) {
      double[] found = model.start(start).analysis().model().pilot().estimate();
      assertClose(found, expected, expected, 2e-3);
    }
  }

  @Test
  void saturationIsFittedAsByNlsWithOrWithoutBounds() {
    Model model = scores(RoughStartsTest::saturation, 7, 10, 200, 50);
    double[] nls = values(203.0287, 54.25025);
    assertFinds(model, nls, values(150, 80), values(100, 50), values(190, 200), values(0, 0));
    Estimate bounded = model.bounds("b", 0, 500).start(150, 80).estimate();
    assertClose(bounded.coefficients(), nls, nls, 1e-5);
    assertThat(bounded.warnings()).isEmpty();
  }

  @Test
  void decayAndGrowthAreFittedAsByNls() {
    assertFinds(
        scores(RoughStartsTest::decays, 8, 20, 5000, 0.01),
        values(4999.514, 0.01001618),
        values(2000, 0.03),
        values(9000, 0.002));
    assertFinds(
        scores(RoughStartsTest::decays, 0.2, 0.1, 10, 1.5, 3, 0.15),
        values(10.14927, 1.515046, 2.956011, 0.1476116),
        values(5, 1, 1, 0.1),
        values(15, 3, 5, 0.3));
    assertFinds(
        scores(RoughStartsTest::gompertz, 0.3, 3, 100, 4, 0.75),
        values(100.5711, 4.06087, 0.7510945),
        values(80, 2, 0.5),
        values(180, 2, 0.86));
  }

  @Test
  void aDroppedFactorAndAConstraintOnTheVarianceDoNotHideTheResidual() {
    Constraints h =
        (row, theta) -> {
          double g = row.get("x") / (theta[1] + row.get("x"));
          double e = row.get("y") - theta[0] * g;
          return values(e * e - theta[2], e * g, e * g / (theta[1] + row.get("x")));
        };
    Model model =
        Epel.moments(
            List.of("a", "b", "v"), points(RoughStartsTest::saturation, 7, 10, 200, 50), h);
    assertFinds(model, values(203.0287, 54.25025, 46.34172), values(190, 200, 1));
  }

  @Test
  void theScoresOfALikelihoodAreClimbed() {
    Table data = table(column("v", i -> 100 + 15 * NOISE[i]));
    Constraints normal =
        (row, theta) -> {
          double z = (row.get("v") - theta[0]) / theta[1];
          return values(z / theta[1], (z * z - 1) / theta[1]);
        };
    DoubleColumn v = data.doubleColumn("v");
    assertFinds(
        Epel.moments(List.of("mean", "sd"), data, normal),
        values(v.mean(), Math.sqrt(v.populationVariance())),
        values(70, 6),
        values(200, 40));
  }
}
