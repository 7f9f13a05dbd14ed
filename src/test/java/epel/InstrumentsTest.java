package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.assertSameInference;
import static epel.Examples.assertWarns;
import static epel.Examples.column;
import static epel.Examples.normals;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class InstrumentsTest {
  private static final double[] V = normals(4);
  private static final Table DATA =
      table(
          column("v", i -> V[i]),
          column("z10", i -> Examples.Z[i] + 10),
          column("strong", i -> 2 * Examples.Z[i] + V[i] + Examples.NOISE[i]),
          column("weak", i -> 0.02 * Examples.Z[i] + V[i] + Examples.NOISE[i]),
          column("noise", i -> Examples.NOISE[i]));

  @Test
  void instrumentsAreCountedByRank() {
    assertRefused(
        () -> Epel.iv("y ~ strong + x | z + z10", DATA).fit(),
        "2 endogenous terms (strong and x)",
        "1 independent excluded instrument");
    Model model = Epel.iv("y ~ strong | z + z10 + v", DATA);
    assertSameInference(model, Epel.iv("y ~ strong | z + v", DATA));
    assertThat(model.estimate().overIdentification().df()).isEqualTo(1);
    assertThat(model.estimate().report().markdown())
        .contains("Dropped a redundant instrument: z10");
    assertRefused(() -> Epel.iv("y ~ x", DATA), "after a bar");
    assertRefused(() -> Epel.linear("y ~ x | z", DATA), "Epel.iv");
  }

  @Test
  void aRegressorLeftOffTheListIsEndogenous() {
    assertThat(Epel.iv("y ~ strong + x | z + v", DATA).estimate().toString())
        .containsPattern("Endogenous +strong \\(.*, x \\(")
        .containsPattern("Exogenous +\\(Intercept\\)\n");
  }

  @Test
  void withNoInterceptTheEstimateIsARatio() {
    DoubleColumn z = DATA.doubleColumn("z");
    double ratio =
        z.multiply(DATA.doubleColumn("y")).sum() / z.multiply(DATA.doubleColumn("strong")).sum();
    assertThat(Epel.iv("y ~ 0 + strong | 0 + z", DATA).estimate().coefficients())
        .containsExactly(values(ratio), within(1e-8));
  }

  @Test
  void aWeakInstrumentIsReportedAndLeavesTheIntervalUnbounded() {
    Model model = Epel.iv("y ~ weak | z", DATA);
    assertWarns(model.fit().warnings(), "first-stage F for weak", "prior matters");
    assertThat(model.estimate().interval("weak", 0.95))
        .containsExactly(-Examples.INFINITY, Examples.INFINITY);
    // Far out, the test is that of no covariance between the instrument and the regressor.
    assertThat(model.estimate().test("weak", 1e6).statistic())
        .isCloseTo(Epel.linear("weak ~ z", DATA).estimate().test("z", 0).statistic(), within(1e-4));
    assertThat(model.estimate().toString()).containsPattern("weak .* -Inf +Inf");
  }

  @Test
  void aWeakInstrumentWrittenByHandIsReportedToo() {
    Constraints byHand =
        (row, theta) -> values(row.get("z") * (row.get("y") - theta[0] * row.get("weak")));
    assertWarns(Epel.moments(List.of("b"), DATA, byHand).fit().warnings(), "prior", "b");
  }

  @Test
  void anInvalidInstrumentIsReported() {
    assertWarns(
        Epel.iv("y ~ x | x + weak", DATA).fit().warnings(),
        "reject the constraints",
        "on 1 df, p < 0.0001",
        "instrument");
    assertRefused(() -> Epel.iv("y ~ x | x + noise", DATA).fit(), "empty support");
  }

  @Test
  void aStrongInstrumentDrawsNoWarning() {
    assertThat(Epel.iv("y ~ strong + x | z + v + x", DATA).fit().warnings()).isEmpty();
  }
}
