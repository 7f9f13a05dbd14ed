package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Holds what docs/models.md says of estimates that are plugged into constraints. */
class PluggedInTest {
  private static final Table WAGES = Datasets.mroz();
  private static final double[] Y = WAGES.doubleColumn("wage").asDoubleArray();

  private static double meanGap(double y) {
    return Arrays.stream(Y).map(other -> Math.abs(y - other)).average().orElseThrow();
  }

  @Test
  void aGiniHasTheJackknifesErrorOnlyIfItAllowsForItsRanks() {
    int n = Y.length;
    double[] gaps = Arrays.stream(Y).map(PluggedInTest::meanGap).toArray();
    double[] ranks =
        Arrays.stream(Y)
            .map(y -> Arrays.stream(Y).map(other -> Math.signum(y - other)).sum() / n)
            .toArray();
    double total = Arrays.stream(Y).sum();
    double allGaps = n * Arrays.stream(gaps).sum();
    double[] without = new double[n];
    Arrays.setAll(without, i -> (allGaps - 2 * n * gaps[i]) / (2 * (n - 1) * (total - Y[i])));
    double centre = Arrays.stream(without).average().orElseThrow();
    double jackknife = Math.sqrt(Arrays.stream(without).map(g -> Math.pow(g - centre, 2)).sum());

    double right =
        error(
            (row, g) ->
                new double[] {
                  gaps[row.number() - 1] - allGaps / n / n / 2 - g[0] * row.get("wage")
                });
    double plugged =
        error((row, g) -> new double[] {row.get("wage") * (ranks[row.number() - 1] - g[0])});
    assertThat(right / jackknife).isCloseTo(1, within(0.03));
    assertThat(plugged / jackknife).isGreaterThan(1.7);
  }

  private static double error(Constraints gini) {
    return Epel.moments(List.of("gini"), WAGES, gini).estimate().standardErrors()[0];
  }

  @Test
  void aStackedPropensityGivesTheErrorOfPostStratification() {
    Estimate stacked =
        Epel.moments(
                List.of("a", "b", "mean"),
                WAGES,
                (row, theta) -> {
                  double x = row.get("motheduc") > 10 ? 1 : 0;
                  double d = row.get("educ") > 12 ? 1 : 0;
                  double p = 1 / (1 + Math.exp(-theta[0] - theta[1] * x));
                  return new double[] {d - p, (d - p) * x, d * (row.get("wage") - theta[2]) / p};
                })
            .estimate();
    double mean = stacked.coefficients()[2];
    double variance = 0;
    var high = WAGES.nCol("motheduc").isGreaterThan(10);
    for (Table stratum : List.of(WAGES.where(high), WAGES.dropWhere(high))) {
      var seen = stratum.where(stratum.nCol("educ").isGreaterThan(12)).doubleColumn("wage");
      double share = (double) stratum.rowCount() / Y.length;
      variance +=
          share * share * seen.populationVariance() / seen.size()
              + share * Math.pow(seen.mean() - mean, 2) / Y.length;
    }
    assertThat(stacked.standardErrors()[2]).isCloseTo(Math.sqrt(variance), within(1e-4));
  }
}
