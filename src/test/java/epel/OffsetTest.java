package epel;

import static epel.Examples.X;
import static epel.Examples.assertRefused;
import static epel.Examples.assertWarns;
import static epel.Examples.column;
import static epel.Examples.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class OffsetTest {
  private static final String UNLOGGED = "n ~ x + offset(pop)";

  /**
   * Counts in proportion to a size that varies tenfold, beside a column pop made from that size.
   */
  private static Table counts(IntToDoubleFunction popOfSize) {
    return table(
        column("id", i -> i % 50),
        column("pop", i -> popOfSize.applyAsDouble(1 + i % 10)),
        column("n", i -> Math.rint((1 + i % 10) * Math.exp(0.3 * X[i] + 0.3 * Examples.NOISE[i]))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 10, 1e3, 1e7})
  void aLargeExposureWithoutItsLogIsRefused(double scale) {
    Table data = counts(size -> scale * size);
    assertRefused(() -> Epel.poisson(UNLOGGED, data).fit(), "The offset pop", "offset(log(pop))");
    assertRefused(
        () -> Epel.gee(UNLOGGED, data, "id").family(Family.POISSON).fit(), "offset(log(pop))");
  }

  @Test
  void aSmallOrLevelExposureWithoutItsLogIsWarnedOf() {
    for (IntToDoubleFunction pop :
        new IntToDoubleFunction[] {
          size -> 0.1 * size, size -> 0.7 * size, size -> 100.5, size -> 12
        }) {
      assertWarns(Epel.poisson(UNLOGGED, counts(pop)).estimate().warnings(), "offset(log(pop))");
    }
  }

  @Test
  void aLoggedExposurePassesWhateverItsName() {
    Estimate logged = Epel.poisson(UNLOGGED, counts(size -> Math.log(1e6 * size))).estimate();
    assertThat(logged.warnings()).isEmpty();
    assertThat(logged.toString()).containsPattern("Offset +pop, taken to be a logarithm");
    assertThat(
            Epel.poisson("n ~ x + offset(log(pop))", counts(size -> 1e6 * size))
                .estimate()
                .toString())
        .doesNotContain("Offset", "Warning");
  }
}
