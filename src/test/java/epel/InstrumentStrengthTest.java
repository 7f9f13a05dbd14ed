package epel;

import static epel.Examples.NOISE;
import static epel.Examples.X;
import static epel.Examples.Z;
import static epel.Examples.assertWarns;
import static epel.Examples.column;
import static epel.Examples.normals;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epel.model.Instruments;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** R's values are from models/first-stage.R. */
class InstrumentStrengthTest {
  private static final double[] V = normals(4);
  private static final Table MROZ =
      Datasets.mroz()
          .addColumns(
              DoubleColumn.create("w", IntStream.range(0, 428).mapToDouble(i -> 1 + (i + 1) % 5)),
              DoubleColumn.create(
                  "id", IntStream.range(0, 428).mapToDouble(i -> Math.floor(i / 4.0))));

  private static double[] strengths(Model model) {
    return model.analysis().model().instruments().orElseThrow().stages().stream()
        .mapToDouble(Instruments.FirstStage::statistic)
        .toArray();
  }

  @Test
  void theEffectiveFIsAsInR() {
    Model model = Epel.iv("log(wage) ~ educ + exper | fatheduc + motheduc + exper", MROZ);
    assertThat(strengths(model)).containsExactly(values(55.61901), within(1e-5));
    assertThat(strengths(model.weights("w"))).containsExactly(values(47.52515), within(1e-5));
    // The corrections for degrees of freedom differ a little.
    Model clustered = model.weights("w").cluster("id");
    assertThat(strengths(clustered)[0]).isCloseTo(50.44559, withinPercentage(0.3));
    assertThat(clustered.estimate().toString())
        .contains(
            "educ (effective first-stage F = 50.", "Pflueger's F, weighted and cluster-robust");
  }

  @Test
  void theConditionalFIsAsInR() {
    Model model = Epel.iv("log(wage) ~ educ + exper | fatheduc + motheduc + sqrt(exper)", MROZ);
    assertThat(strengths(model.weights("w")))
        .containsExactly(values(48.32536, 1126.915), within(1e-3));
  }

  @Test
  void repeatingRowsInsideTheirClustersChangesNothing() {
    Table once = table(column("id", i -> i), column("d", i -> 0.15 * Z[i] + V[i]));
    Table repeated = once.rows(IntStream.range(0, 2000).map(i -> i % 200).toArray());
    Model model = Epel.iv("y ~ d + x | z + x", repeated).cluster("id");
    assertThat(strengths(model))
        .containsExactly(strengths(Epel.iv("y ~ d + x | z + x", once)), within(1e-9));
    assertWarns(model.estimate().warnings(), "Weak instruments");
  }

  @Test
  void anInstrumentThatMovesOnlyLightRowsIsWeak() {
    Table data =
        table(column("w", i -> i % 2 == 0 ? 100 : 1), column("d", i -> 3 * (i % 2) * Z[i] + V[i]));
    Model model = Epel.iv("y ~ d | z", data);
    assertThat(model.estimate().warnings()).isEmpty();
    assertWarns(model.weights("w").estimate().warnings(), "effective first-stage F for d");
  }

  @Test
  void termsThatTheInstrumentsMoveOnlyTogetherAreWeakButAnInteractionIsNot() {
    Table data =
        table(
            column("a", i -> Z[i] + X[i] + V[i]),
            column("b", i -> Z[i] + X[i] + NOISE[i]),
            column("u", i -> V[i] + NOISE[i]),
            column("d", i -> 2 * Z[i] + V[i]));
    assertWarns(
        Epel.iv("u ~ a + b | z + x", data).estimate().warnings(),
        "conditional first-stage F for a");
    assertThat(Epel.iv("y ~ d * x | z * x", data).estimate().warnings())
        .noneMatch(warning -> warning.contains("Weak"));
  }

  @Test
  void aLargeRobustFFromThreeRowsIsNotBelieved() {
    Model lucky = threeTreatedAt(1);
    assertThat(strengths(lucky)[0]).isGreaterThan(50);
    assertWarns(lucky.estimate().warnings(), "Weak instruments", "rests on about 3 rows");
    assertThat(threeTreatedAt(5).estimate().warnings())
        .noneMatch(warning -> warning.contains("Weak"));
  }

  private static Model threeTreatedAt(double level) {
    return Epel.iv(
        "y ~ d | offer",
        table(
            column("offer", i -> i < 3 ? 1 : 0),
            column("d", i -> i < 3 ? level + 0.05 * i : V[i])));
  }
}
