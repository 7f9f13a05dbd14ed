package epel.validation;

import epel.Epel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The coverage study's instrumental-variables designs. In each, x is confounded. */
final class InstrumentScenarios {
  /** The correlation of the two stages' errors, in the designs with idle controls. */
  private static final double CONFOUNDING = 0.7;

  private InstrumentScenarios() {}

  static List<Stream<Scenario>> all() {
    var scenarios = new ArrayList<Stream<Scenario>>();
    scenarios.add(Scenario.of("instrumental variables", 4, 1, skewed(0), 50, 200, 1000));
    scenarios.add(Scenario.of("instrumental variables, 6 useless more", 10, 1, skewed(6), 100));
    for (int controls : new int[] {6, 30}) {
      for (int f : new int[] {4, 15, 50}) {
        String title = "one instrument, " + controls + " noise controls, F = " + f;
        scenarios.add(
            Scenario.of(title, controls + 2, 1, controlled(controls, f), 300)
                .map(scenario -> scenario.thinned(controls > 6 ? 10 : 2)));
      }
    }
    return scenarios;
  }

  /** y = 1 + x + w / 2 + a skewed error, with two strong instruments and some useless ones. */
  private static Scenario.Generator skewed(int useless) {
    return (n, noise) -> {
      var rows = new SimulatedRows(n, noise);
      double[] z1 = rows.addNormal("z1");
      double[] z2 = rows.addNormal("z2");
      double[] w = rows.addNormal("w");
      double[] shock = rows.hidden(i -> noise.skewed());
      double[] x =
          rows.add("x", i -> z1[i] + z2[i] / 2 + w[i] / 2 + shock[i] / 2 + noise.normal() / 2);
      rows.add("y", i -> 1 + x[i] + w[i] / 2 + Noise.spread(z1[i]) * shock[i]);
      return iv(rows, "1 + x + w", "1 + z1 + z2 + w" + rows.addIdle("u", useless));
    };
  }

  /** y = 1 + x + a normal error. The first-stage F has a mean of 1 plus its noncentrality. */
  private static Scenario.Generator controlled(int controls, int expectedF) {
    return (n, noise) -> {
      var rows = new SimulatedRows(n, noise);
      double strength = Math.sqrt((expectedF - 1.0) / (n - controls - 1));
      double[] z = rows.addNormal("z");
      double[] shock = rows.hidden(i -> noise.normal());
      double[] x = rows.add("x", i -> strength * z[i] + shock[i]);
      rows.add("y", i -> 1 + x[i] + noise.correlated(shock[i], CONFOUNDING));
      String idle = rows.addIdle("w", controls);
      return iv(rows, "1 + x" + idle, "1 + z" + idle);
    };
  }

  private static Replicate iv(SimulatedRows rows, String regressors, String instruments) {
    return Replicate.of(
        Epel.iv("y ~ " + regressors + " | " + instruments, rows.table),
        Estimand.SECOND,
        rows.regress(regressors).instrumented(rows.columns(instruments)));
  }
}
