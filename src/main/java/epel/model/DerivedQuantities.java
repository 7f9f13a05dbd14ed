package epel.model;

import epel.EpelException;
import epel.inference.Sample;
import epel.linalg.Vectors;
import epel.text.Digits;
import epel.text.Wording;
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
      Sample draws,
      List<String> coefficients,
      List<String> names,
      List<ToDoubleFunction<double[]>> functions) {
    double[][] columns = new double[names.size()][];
    var warnings = new ArrayList<String>();
    for (int j = 0; j < columns.length; j++) {
      String name = names.get(j);
      ToDoubleFunction<double[]> function = functions.get(j);
      columns[j] = draws.evaluate(theta -> finite(name, function, coefficients, theta));
      if (dominated(columns[j], draws.weights())) {
        warnings.add(
            "The posterior of "
                + name
                + " has a very long tail, so its mean and sd rest on a few draws and may not exist."
                + " Report quantile(0.5) and the interval instead.");
      }
    }
    return new DerivedQuantities(new Sample(columns, draws.weights(), draws.chains()), warnings);
  }

  private static double finite(
      String name, ToDoubleFunction<double[]> function, List<String> coefficients, double[] theta) {
    double value;
    try {
      value = function.applyAsDouble(theta);
    } catch (EpelException explained) {
      throw explained;
    } catch (RuntimeException failure) {
      throw new EpelException(
          Wording.format(
              "The function for %s failed at %s: %s. Its array holds those values, in that order.",
              name, TermNames.point(coefficients, theta), failure),
          failure);
    }
    if (!Double.isFinite(value)) {
      throw new EpelException(
          Wording.format(
              "%s is %s at %s. It must be finite wherever the posterior has mass.",
              name, Digits.exact(value), TermNames.point(coefficients, theta)));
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
