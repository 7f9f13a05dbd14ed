package epel.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A weighted sample from one posterior.
 *
 * @param name what the legend calls it
 * @param values {@code values[draw][term]}
 * @param weights one for each draw, on any scale
 * @param lowerBounds the least value each term can take, or negative infinity
 * @param upperBounds the greatest, or positive infinity
 */
public record Draws(
    String name,
    List<String> terms,
    double[][] values,
    double[] weights,
    double[] lowerBounds,
    double[] upperBounds) {

  /** Returns weighted draws of unbounded terms. */
  public static Draws of(String name, List<String> terms, double[][] values, double[] weights) {
    double[] lower = new double[terms.size()];
    double[] upper = new double[terms.size()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return new Draws(name, terms, values, weights, lower, upper);
  }

  /** Returns equally weighted draws of unbounded terms. */
  public static Draws of(String name, List<String> terms, double[][] values) {
    return of(name, terms, values, Sample.equalWeights(values.length));
  }

  /** Returns these draws with bounds that their densities must respect. */
  public Draws within(double[] lower, double[] upper) {
    return new Draws(name, terms, values, weights, lower, upper);
  }

  /** Returns a kernel estimate of each term's density. */
  public Marginals marginals() {
    Figure.requireCount(terms.size(), Figure.MAX_PANELS, "terms");
    return new Marginals(
        name, terms, IntStream.range(0, terms.size()).mapToObj(this::density).toList());
  }

  Density density(int term) {
    return Density.estimate(
        terms.get(term), column(term), weights, lowerBounds[term], upperBounds[term]);
  }

  double[] column(int term) {
    return Arrays.stream(values).mapToDouble(draw -> draw[term]).toArray();
  }
}
