package epel.validation;

import epel.Correlation;
import epel.Epel;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The coverage study's clustered designs, in which y = 1 + x + a cluster's effect + error. */
final class ClusterScenarios {
  private ClusterScenarios() {}

  static List<Stream<Scenario>> all() {
    return List.of(
        Scenario.of("5 clusters treated", 2, 1, (n, noise) -> trial(n, 5, () -> 5, noise), 60),
        Scenario.of("2 clusters treated", 2, 1, (n, noise) -> trial(n, 2, () -> 5, noise), 60),
        Scenario.of(
            "clusters of 3 to 24 rows, half treated",
            2,
            1,
            (n, noise) -> trial(n, n / 2, () -> 3 + noise.below(22), noise),
            16),
        Scenario.of("GEE, exchangeable", 3, 1, ClusterScenarios::gee, 20, 50, 200, 1000));
  }

  /** Whole clusters are treated. The effects and the errors are standard normal. */
  private static Replicate trial(int clusters, int treated, IntSupplier size, Noise noise) {
    int[] cluster =
        IntStream.range(0, clusters)
            .flatMap(g -> IntStream.generate(() -> g).limit(size.getAsInt()))
            .toArray();
    double[] effects = DoubleStream.generate(noise::normal).limit(clusters).toArray();
    var rows = new SimulatedRows(cluster.length, noise);
    double[] id = rows.add("id", i -> cluster[i]);
    double[] x = rows.add("x", i -> cluster[i] < treated ? 1 : 0);
    rows.add("y", i -> 1 + x[i] + effects[cluster[i]] + noise.normal());
    return Replicate.of(
        Epel.linear("y ~ x", rows.table).cluster("id"),
        Estimand.SECOND,
        rows.regress("1 + x").clustered(id));
  }

  /** Clusters of three rows, with x varying inside them. The effects and the errors are skewed. */
  private static Replicate gee(int clusters, Noise noise) {
    int size = 3;
    double[] effects = DoubleStream.generate(noise::skewed).limit(clusters).toArray();
    var rows = new SimulatedRows(clusters * size, noise);
    double[] id = rows.add("id", i -> Math.floorDiv(i, size));
    double[] x = rows.addNormal("x");
    rows.add("y", i -> 1 + x[i] + effects[i / size] + Noise.spread(x[i]) * noise.skewed());
    return Replicate.of(
        Epel.gee("y ~ x", rows.table, "id").correlation(Correlation.EXCHANGEABLE),
        Estimand.SECOND,
        rows.regress("1 + x").clustered(id));
  }
}
