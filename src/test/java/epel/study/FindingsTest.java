package epel.study;

import static org.assertj.core.api.Assertions.assertThat;

import epel.report.Document;
import epel.study.Plan.Rung;
import epel.study.RunStore.Measurement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private final List<Measurement> runs = new ArrayList<>();

  /** The first replicate is a hundred times slower, as a cold start may be. */
  private void add(Contender method, int effort, double seconds, int... counts) {
    for (int i = 0; i < counts.length; i++) {
      var rung = new Rung(Setup.ORINGS, method, effort);
      runs.add(new Measurement(rung, i + 1, i == 0 ? 100 * seconds : seconds, counts[i]));
    }
  }

  /** R's wilcox.test gives p = 0.23 for the second rung and 0.0078 for the third. */
  @Test
  void reportsTheQuickestRungThatIsSignificantlyAboveTheThreshold() {
    add(Contender.LAPLACE, 1, 0.001, 430, 440, 450, 460, 420, 410, 444, 436);
    add(Contender.HMC, 1, 0.1, 400, 410, 420, 430, 440, 450, 460, 470);
    add(Contender.HMC, 2, 0.2, 476, 470, 480, 466, 484, 462, 488, 490);
    add(Contender.HMC, 4, 0.4321, 472, 478, 486, 490, 498, 504, 510, 520);
    add(Contender.HMC, 8, 0.8, 480, 482, 486, 490, 498, 504, 510, 520);
    Document table = new Findings(runs, 1, List.of()).document();
    assertThat(table.header()).containsExactly("Setup", "Laplace", "HMC");
    assertThat(table.rows()).containsExactly(List.of("O-rings", "(438)", "0.43"));
    assertThat(table.warnings()).isEmpty();
    assertThat(table.numbers().doubleColumn("lower").get(1)).isEqualTo(417.5);
    assertThat(table.numbers().doubleColumn("upper").get(1)).isEqualTo(452.5);
  }

  @Test
  void warnsThatFourReplicatesCanPassNothing() {
    add(Contender.DEFAULT, 1, 0.1, 510, 510, 520, 520);
    Document table = new Findings(runs, 1, List.of()).document();
    assertThat(table.rows()).containsExactly(List.of("O-rings", "(515)"));
    assertThat(table.warnings()).singleElement().asString().contains("can pass no method");
  }
}
