package epel;

import static epel.Examples.assertSameInference;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ImmutabilityTest {
  @Test
  void aModelNeitherChangesNorFollowsTheTable() {
    Table data = table();
    Model model = Epel.linear("y ~ scale(x) + g", data);
    Epel.linear("y ~ scale(x) + g", data).fit(Inference.laplace()).predict(data);
    assertThat(data.printAll()).isEqualTo(table().printAll());
    data.doubleColumn("y").set(0, 1e6);
    data.stringColumn("g").set(0, "other");
    data.removeColumns("x");
    assertSameInference(model, Epel.linear("y ~ scale(x) + g", table()));
  }

  @Test
  void aSettingLeavesTheModelAsItWas() {
    Model model = Epel.linear("y ~ x", table());
    String before = model.fit().toString();
    Model other = model.prior("x", Prior.normal(2, 0.1)).seed(9);
    assertThat(other.fit().toString()).isNotEqualTo(before);
    assertThat(
            other
                .constrain((row, theta) -> values(row.get("z")))
                .estimate()
                .overIdentification()
                .df())
        .isEqualTo(1);
    assertThat(model.fit().toString()).isEqualTo(before);
  }

  @Test
  void resultsAreCopies() {
    Model model = Epel.linear("y ~ x", table());
    for (Posterior fit : List.of(model.fit(), model.fit(Inference.laplace()))) {
      String before = fit.report().csv();
      fit.mean()[0] = 0;
      fit.sd()[0] = 0;
      fit.covariance()[0][0] = 0;
      fit.summary().doubleColumn("mean").set(0, 0);
      fit.draws().doubleColumn("x").set(0, 1e9);
      fit.derive("spoiler", theta -> theta[0]++);
      assertThatThrownBy(() -> fit.names().clear())
          .isInstanceOf(UnsupportedOperationException.class);
      assertThat(fit.report().csv()).isEqualTo(before);
    }
    Estimate estimate = model.estimate();
    String before = estimate.report().csv();
    estimate.coefficients()[0] = 0;
    estimate.summary().doubleColumn("se").set(0, 0);
    assertThat(estimate.report().csv()).isEqualTo(before);
  }
}
