package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.assertSameInference;
import static epel.Examples.assertWarns;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ConstraintFaultsTest {
  private static Model mean(Constraints constraints) {
    return Epel.moments(List.of("m"), table(), constraints).start(2);
  }

  @Test
  void faultsGiveTheRowAndTheta() {
    String place = "In row 7, at theta = (m = 2)";
    assertRefused(
        () -> mean((row, theta) -> values(theta[row.number() / 7])).fit(), place, "theta[0]");
    assertRefused(
        () -> mean((row, theta) -> values(Math.sqrt(6 - row.number()))).fit(),
        place,
        "NaN",
        "bounds(");
    assertRefused(
        () -> mean((row, theta) -> values(1.0 / (7 - row.number()))).fit(), place, "infinite");
    assertRefused(
        () -> mean((row, theta) -> new double[1 + row.number() / 7]).fit(), place, "2 values");
    assertRefused(() -> mean((row, theta) -> null).fit(), "In row 1,", "no values");
    assertRefused(
        () -> mean((row, theta) -> values(row.get("yy"))).fit(), "'yy'", "Did you mean y?");
    assertRefused(() -> mean((row, theta) -> values(theta[0]++)).fit(), "changed its theta");
  }

  @Test
  void aNanWhereThePosteriorHasMassIsAnError() {
    double edge = table().doubleColumn("y").mean() - 0.3;
    assertRefused(
        () ->
            mean((row, theta) -> values(theta[0] < edge ? Double.NaN : row.get("y") - theta[0]))
                .fit(),
        "NaN",
        "theta = (m = ");
  }

  @Test
  void constraintsThatCannotBeMetAreNamed() {
    Model line = Epel.linear("y ~ x", table());
    assertRefused(
        () -> line.constrain((row, theta) -> values(row.get("y") - 200)).fit(),
        "empty support",
        "constraint 1 is never positive");
    assertRefused(
        () -> line.constrain((row, theta) -> values(theta[1] - 2)).fit(),
        "the same in every row",
        "prior");
    assertRefused(
        () -> mean((row, theta) -> values(row.get("y") - theta[0], theta[0] - 1)).fit(),
        "constraint 2",
        "the same in every row");
    assertRefused(
        () ->
            mean((row, theta) -> values(row.get("y") - theta[0], row.get("y") - theta[0] - 1))
                .fit(),
        "empty support",
        "reject");
  }

  @Test
  void parametersMustBeDetermined() {
    List<String> names = List.of("m", "k");
    assertRefused(
        () -> Epel.moments(names, table(), (row, theta) -> values(row.get("y") - theta[0])).fit(),
        "2 parameters",
        "1 constraint");
    assertRefused(
        () ->
            Epel.moments(
                    names,
                    table().first(30),
                    (row, theta) -> values(row.get("y") - theta[0], row.get("x")))
                .fit(),
        "do not determine all of m and k");
  }

  @Test
  void aRedundantConstraintIsDroppedWithANote() {
    Model twice =
        mean((row, theta) -> values(row.get("y") - theta[0], 0, 2 * (row.get("y") - theta[0])));
    assertSameInference(twice, Epel.linear("y ~ 1", table()));
    assertThat(twice.estimate().toString()).contains("Dropped 2 of the 3 constraints");
  }

  @Test
  void aBoundThatTheDataOverstepIsReported() {
    Model model = mean((row, theta) -> values(row.get("y") - theta[0]));
    Estimate estimate = model.bounds("m", 1.5, 9).estimate();
    assertWarns(estimate.warnings(), "m at or beyond its bound of 1.5");
    assertThat(estimate.interval("m", 0.95)[0]).isEqualTo(1.5);
    assertRefused(() -> model.bounds("m", 100, 200).fit(), "empty support", "bounds");
    assertRefused(() -> model.bounds("m", 1, 0), "lower bound of m");
    assertRefused(() -> model.start(1, 2), "Give 1 value");
  }
}
