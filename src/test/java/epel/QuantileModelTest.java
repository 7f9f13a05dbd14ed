package epel;

import static epel.Examples.assertClose;
import static epel.Examples.assertRefused;
import static epel.Examples.assertWarns;
import static epel.Examples.column;
import static epel.Examples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class QuantileModelTest {
  private static final Table DATA = table(column("tied", i -> Math.rint(Examples.NOISE[i])));

  @Test
  void theLevelMustLeaveRowsBeyondIt() {
    assertRefused(() -> Epel.quantile("y ~ x", DATA, 0), "between 0 and 1");
    assertRefused(() -> Epel.quantile("y ~ x", DATA, 1), "between 0 and 1");
    assertRefused(() -> Epel.quantile("y ~ x", DATA, 50), "write 0.5");
    assertRefused(() -> Epel.quantile("y ~ x", DATA, 0.999).fit(), "0.2 of the 200 rows lie above");
    assertWarns(
        Epel.quantile("y ~ x", DATA, 0.02).estimate().warnings(), "4 of the 200 rows lie below");
  }

  @Test
  void fewRowsAtTheMedianAreNotCalledExtreme() {
    List<String> warnings = Epel.quantile("y ~ x + g", DATA.first(21), 0.5).estimate().warnings();
    assertWarns(warnings, "only 21 rows for 4 coefficients", "wider than they need be");
    assertThat(warnings).noneMatch(warning -> warning.contains("less extreme"));
    assertThat(Epel.quantile("y ~ x", DATA, 0.04).estimate().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"y ~ g", "tied ~ g"})
  void negatingTheResponseMirrorsTheFit(String formula) {
    Fit fit = Epel.quantile(formula, DATA, 0.4).fit();
    Fit mirrored = Epel.quantile("-" + formula, DATA, 0.6).fit();
    assertClose(
        Arrays.stream(mirrored.mean()).map(mean -> -mean).toArray(), fit.mean(), fit.sd(), 0.08);
    assertClose(mirrored.sd(), fit.sd(), fit.sd(), 0.06);
    assertThat(fit.warnings().stream().anyMatch(w -> w.contains("are tied")))
        .isEqualTo(formula.startsWith("tied"));
  }

  @Test
  void smoothingThatMovesTheQuantileIsReported() {
    Model model = Epel.quantile("y ~ x", DATA, 0.3);
    assertWarns(
        model.smoothed(1).estimate().warnings(), "Smoothing by 1 moves (Intercept)", "units of y");
    assertThat(model.smoothed(0.1).estimate().warnings()).isEmpty();
  }

  @Test
  void aPathHoldsTheSeparateFits() {
    Model model = Epel.quantile("y ~ x", DATA, 0.5).seed(4);
    QuantilePath path = model.fitQuantiles(0.75, 0.25, 0.75);
    assertThat(path.at(0.25).mean())
        .containsExactly(Epel.quantile("y ~ x", DATA, 0.25).seed(4).fit().mean());
    // The quartiles of the noise are 1.35 apart.
    assertThat(path.at(0.75).mean()[0] - path.at(0.25).mean()[0]).isCloseTo(1.35, within(0.3));
    assertThat(path.summary().stringColumn("fit").asList())
        .containsExactly("tau = 0.25", "tau = 0.25", "tau = 0.75", "tau = 0.75");
    assertThat(path.plot().path().panels()).hasSize(2);
    assertRefused(() -> path.at(0.5), "no fit at 0.5");
    assertRefused(() -> Epel.linear("y ~ x", DATA).fitQuantiles(0.5), "Epel.quantile");
  }
}
