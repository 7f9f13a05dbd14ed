package epel.plot.shapes;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The density of each term under one distribution, with the name that the legend gives it. */
public record Marginals(String name, List<String> terms, List<Density> densities) {
  /** In sds either side of a normal's mean. */
  private static final double NORMAL_RANGE = 4;

  /** Returns the exact densities of normal terms. */
  public static Marginals normal(String name, List<String> terms, double[] mean, double[] sd) {
    return new Marginals(
        name,
        terms,
        IntStream.range(0, mean.length).mapToObj(j -> normal(mean[j], sd[j])).toList());
  }

  private static Density normal(double mean, double sd) {
    return Density.of(
        NormalDistribution.of(mean, sd)::density,
        mean - NORMAL_RANGE * sd,
        mean + NORMAL_RANGE * sd);
  }
}
