package epel.model;

import epel.EpelException;
import epel.inference.Sample;
import epel.linalg.Vectors;
import epel.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Functions of the coefficients, evaluated at each draw. */
public record DerivedQuantities(Sample sample, List<String> warnings) {
  /** With one draw holding this share of a variance, the next sample would give another. */
  private static final double DOMINANT = 0.1;

  /** Evaluates the named functions, which must be finite at every draw. */
  public static DerivedQuantities of(
      Sample draws, List<String> names, List<ToDoubleFunction<double[]>> functions) {
    double[][] columns = new double[names.size()][];
    var warnings = new ArrayList<String>();
    for (int j = 0; j < columns.length; j++) {
      String name = names.get(j);
      ToDoubleFunction<double[]> function = functions.get(j);
      columns[j] = draws.evaluate(theta -> finite(name, function, theta));
      if (dominated(columns[j], draws.weights())) {
        warnings.add(
            "The posterior of "
                + name
                + " has a very long tail, so its mean and sd rest on a few"
                + " draws and may not exist. Report quantile(0.5) and the interval instead.");
      }
    }
    return new DerivedQuantities(new Sample(columns, draws.weights(), draws.chains()), warnings);
  }

  private static double finite(String name, ToDoubleFunction<double[]> function, double[] theta) {
    double value = function.applyAsDouble(theta);
    if (!Double.isFinite(value)) {
      throw new EpelException(
          name
              + " is "
              + Digits.exact(value)
              + " at the draw "
              + Arrays.toString(theta)
              + ". It must be finite wherever the posterior has mass.");
    }
    return value;
  }

  private static boolean dominated(double[] values, double[] weights) {
    double mean = Vectors.dot(values, weights);
    double[] shares = new double[values.length];
    Arrays.setAll(shares, i -> weights[i] * (values[i] - mean) * (values[i] - mean));
    return Vectors.max(shares) > DOMINANT * Vectors.sum(shares);
  }
}
