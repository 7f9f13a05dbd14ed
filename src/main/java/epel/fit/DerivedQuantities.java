package epel.fit;

import epel.EpelException;
import epel.distribution.Distribution;
import epel.distribution.Sample;
import epel.distribution.StagedSample;
import epel.model.TermNames;
import epel.model.checks.Doubts;
import epel.task.Lazy;
import epel.text.Digits;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Functions of the coefficients, evaluated at each draw. */
public record DerivedQuantities(Distribution distribution, List<String> warnings) {
  /** Up to this kurtosis, an sd from a summary's draws is about as precise as a coefficient's. */
  private static final double MODERATE_KURTOSIS = 6;

  /**
   * Quantities summarised on the same draws as their source, so that a sum's mean is the sum of the
   * means, and an odds ratio's limits are exp of the limits. Only long tails need its larger sample
   * at once.
   *
   * @param rough the quantities at the source's rough draws
   * @param evaluation gives them at other draws
   */
  public static DerivedQuantities staged(
      Distribution source,
      DerivedQuantities rough,
      Function<Sample, DerivedQuantities> evaluation) {
    if (!(source instanceof StagedSample)) {
      return rough;
    }
    var thorough = new Lazy<>(() -> evaluation.apply(source.sample()));
    boolean longTailed = rough.longTailed();
    return new DerivedQuantities(
        new StagedSample(
            rough.distribution.rough(),
            () -> thorough.get().distribution.sample(),
            draws -> evaluation.apply(source.enoughFor(draws)).distribution.sample(),
            longTailed),
        (longTailed ? thorough.get() : rough).warnings);
  }

  private boolean longTailed() {
    double[] mean = distribution.mean();
    double[] sd = distribution.sd();
    return IntStream.range(0, mean.length)
        .anyMatch(
            j ->
                distribution.marginal(j).expectation(x -> Math.pow((x - mean[j]) / sd[j], 4))
                    > MODERATE_KURTOSIS);
  }

  /** Evaluates the named functions, which must be finite at every draw. */
  public static DerivedQuantities of(
      Sample draws,
      List<String> coefficients,
      List<String> names,
      List<ToDoubleFunction<double[]>> functions) {
    double[][] columns = new double[names.size()][];
    for (int j = 0; j < columns.length; j++) {
      String name = names.get(j);
      ToDoubleFunction<double[]> function = functions.get(j);
      columns[j] = draws.evaluate(theta -> finite(name, function, coefficients, theta));
    }
    return ofValues(draws, names, columns);
  }

  /** Quantities whose values at the draws are known. */
  public static DerivedQuantities ofValues(Sample draws, List<String> names, double[][] columns) {
    var warnings = new ArrayList<String>();
    for (int j = 0; j < columns.length; j++) {
      if (!Arrays.stream(columns[j]).allMatch(Double::isFinite)) {
        throw new EpelException(
            names.get(j) + " overflows where the posterior has mass. Rescale its variable.");
      }
      warnings.addAll(Doubts.ofDerived(names.get(j), columns[j], draws.weights()));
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
}
