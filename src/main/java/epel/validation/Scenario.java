package epel.validation;

import epel.Correlation;
import epel.Epel;
import epel.Model;
import epel.linalg.Vectors;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The models of the coverage study. Errors are exponential less their mean (skewness 2), times a
 * spread that grows with a predictor. The coefficient under study is always that of x.
 */
public enum Scenario {
  /** y = 1 + x + w / 2 + error, with x confounded, and two instruments. */
  IV("instrumental variables", 4) {
    @Override
    Replicate draw(int n, Noise noise) {
      double[] z1 = column(n, i -> noise.normal());
      double[] z2 = column(n, i -> noise.normal());
      double[] w = column(n, i -> noise.normal());
      double[] shock = column(n, i -> noise.skewed());
      double[] x = column(n, i -> z1[i] + z2[i] / 2 + w[i] / 2 + shock[i] / 2 + noise.normal() / 2);
      double[] y = column(n, i -> 1 + x[i] + w[i] / 2 + spread(z1[i]) * shock[i]);
      Table table = table("y x w z1 z2", y, x, w, z1, z2);
      double[] one = column(n, i -> 1);
      return new Replicate(
          Epel.iv("y ~ x + w | z1 + z2 + w", table),
          () -> Textbook.twoStage(new double[][] {one, x, w}, new double[][] {one, z1, z2, w}, y));
    }
  },

  /** The 0.7 quantile of y is 1 + x. */
  QUANTILE("quantile at 0.7", 2) {
    @Override
    Replicate draw(int n, Noise noise) {
      double tau = 0.7;
      double[] x = column(n, i -> noise.normal());
      double[] y =
          column(n, i -> 1 + x[i] + spread(x[i]) * (noise.skewed() + 1 + Math.log(1 - tau)));
      Model model = Epel.quantile("y ~ x", table("y x", y, x), tau);
      return new Replicate(
          model,
          () ->
              Textbook.quantile(
                  new double[][] {column(n, i -> 1), x}, y, tau, model.estimate().coefficients()));
    }
  },

  /** n clusters of three rows, with y = 1 + x + a cluster's effect + error. */
  GEE("GEE, exchangeable", 3) {
    @Override
    Replicate draw(int n, Noise noise) {
      int size = 3;
      double[] effects = column(n, i -> noise.skewed());
      double[] x = column(n * size, i -> noise.normal());
      double[] y =
          column(n * size, i -> 1 + x[i] + effects[i / size] + spread(x[i]) * noise.skewed());
      Table table = table("y x id", y, x, column(n * size, i -> Math.floorDiv(i, size)));
      return new Replicate(
          Epel.gee("y ~ x", table, "id").correlation(Correlation.EXCHANGEABLE),
          () -> Textbook.randomIntercept(new double[][] {column(n * size, i -> 1), x}, y, size));
    }
  },

  /**
   * y is 1 where x + error is positive. The logistic curve is then wrong, so the truth is the slope
   * that meets the moment conditions in the population.
   */
  LOGISTIC("logistic", 2) {
    @Override
    Replicate draw(int n, Noise noise) {
      double[] x = column(n, i -> noise.normal());
      double[] y = column(n, i -> x[i] + LATENT_NOISE * spread(x[i]) * noise.skewed() > 0 ? 1 : 0);
      Model model = Epel.logistic("y ~ x", table("y x", y, x));
      return new Replicate(
          model,
          () ->
              Textbook.logistic(
                  new double[][] {column(n, i -> 1), x}, model.estimate().coefficients()));
    }

    /** The population's moment conditions, by quadrature: a grid of x weighted by its density. */
    @Override
    double truth() {
      double[] x = Vectors.grid(-7, 7, 2801);
      double[] chance =
          column(x.length, i -> Math.min(1, Math.exp(x[i] / (LATENT_NOISE * spread(x[i])) - 1)));
      double[] density = column(x.length, i -> Math.exp(-x[i] * x[i] / 2));
      return Epel.moments(
              List.of("intercept", "slope"),
              table("x chance density", x, chance, density),
              (row, theta) -> {
                double residual =
                    row.get("chance") - 1 / (1 + Math.exp(-theta[0] - theta[1] * row.get("x")));
                return new double[] {residual, residual * row.get("x")};
              })
          .weights("density")
          .estimate()
          .coefficients()[1];
    }
  };

  private static final double LATENT_NOISE = 2;

  /** A model on simulated data, and the parametric interval on the same data. */
  record Replicate(Model model, Supplier<double[]> textbook) {}

  final String title;
  final int constraints;

  Scenario(String title, int constraints) {
    this.title = title;
    this.constraints = constraints;
  }

  abstract Replicate draw(int n, Noise noise);

  /** The true coefficient of x. */
  double truth() {
    return 1;
  }

  private static double spread(double x) {
    return Math.sqrt((1 + x * x) / 2);
  }

  private static double[] column(int n, IntToDoubleFunction value) {
    return IntStream.range(0, n).mapToDouble(value).toArray();
  }

  private static Table table(String names, double[]... columns) {
    String[] split = names.split(" ", -1);
    Table table = Table.create("simulated");
    for (int j = 0; j < split.length; j++) {
      table.addColumns(DoubleColumn.create(split[j], columns[j]));
    }
    return table;
  }
}
