package epel.validation;

import epel.Epel;
import epel.Model;
import epel.linalg.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The coverage study's designs with constraints that the user writes. */
final class MomentScenarios {
  private MomentScenarios() {}

  static List<Stream<Scenario>> all() {
    return List.of(
        Scenario.of("own constraints: a variance, normal data", 2, 1, variance(Noise::normal), 40),
        Scenario.of(
            "own constraints: a variance, exponential data", 2, 1, variance(Noise::skewed), 100),
        Scenario.of("own constraints: a ratio of means", 1, 2, MomentScenarios::ratio, 30),
        Scenario.of("side information: a known mean", 2, 1, MomentScenarios::knownMean, 40));
  }

  /** The mean and the variance of the column y. */
  static Model meanAndVariance(Table table) {
    return Epel.moments(
            List.of("mean", "variance"),
            table,
            (row, theta) -> {
              double gap = row.get("y") - theta[0];
              return new double[] {gap, gap * gap - theta[1]};
            })
        .bounds("variance", 0, Double.POSITIVE_INFINITY);
  }

  /** The peer is the jackknife of the sample variance. */
  private static Scenario.Generator variance(ToDoubleFunction<Noise> error) {
    return (n, noise) -> {
      var rows = new SimulatedRows(n, noise);
      double[] y = rows.add("y", i -> 1 + error.applyAsDouble(noise));
      double mean = Vectors.sum(y) / n;
      double[] squares = rows.hidden(i -> Math.pow(y[i] - mean, 2));
      double total = Vectors.sum(squares);
      double[] without = rows.hidden(i -> (total - squares[i] * n / (n - 1)) / (n - 2));
      return new Replicate(
          meanAndVariance(rows.table),
          Estimand.SECOND,
          () -> Textbook.variance(total, n - 1),
          Optional.of(() -> Textbook.jackknife(total / (n - 1), without, n - 2)));
    };
  }

  /**
   * x is 1 plus an exponential, and y = 2 x + sqrt(x) times a skewed error. The ratio of their
   * means is the slope through the origin with a constant as the instrument.
   */
  private static Replicate ratio(int n, Noise noise) {
    var rows = new SimulatedRows(n, noise);
    double[] x = rows.add("x", i -> 2 + noise.skewed());
    rows.add("y", i -> 2 * x[i] + Math.sqrt(x[i]) * noise.skewed());
    Model model =
        Epel.moments(
            List.of("ratio"),
            rows.table,
            (row, theta) -> new double[] {row.get("y") - theta[0] * row.get("x")});
    return Replicate.of(model, Estimand.FIRST, rows.regress("x").instrumented(rows.columns("1")));
  }

  /**
   * The mean of y = 1 + x + a skewed error, given that x has a mean of 0. The rivals use that too:
   * theirs is the regression estimator, the intercept of y on x.
   */
  private static Replicate knownMean(int n, Noise noise) {
    var rows = new SimulatedRows(n, noise);
    double[] x = rows.addNormal("x");
    rows.add("y", i -> 1 + x[i] + Noise.spread(x[i]) * noise.skewed());
    Model model =
        Epel.linear("y ~ 1", rows.table).constrain((row, theta) -> new double[] {row.get("x")});
    return Replicate.of(model, Estimand.FIRST, rows.regress("1 + x"));
  }
}
