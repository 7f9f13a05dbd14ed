package epel.plot;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The quantiles of one posterior.
 *
 * @param name what the legend calls it
 * @param quantiles gives, for a probability, that quantile of each term
 */
public record Intervals(String name, List<String> terms, DoubleFunction<double[]> quantiles) {}
