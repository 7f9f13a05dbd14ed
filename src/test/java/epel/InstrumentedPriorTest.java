package epel;

import static epel.Examples.assertWarns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.inference.Coordinates;
import epel.inference.Problem;
import epel.linalg.Vectors;
import epel.model.prior.JointPrior;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Controls must not move an instrumented coefficient. */
class InstrumentedPriorTest {
  private static final double[] CONFOUNDER = Examples.normals(4);

  /** A true effect of 1, a first-stage F of about 50, and controls of pure noise. */
  private static Table simulated(int controls) {
    IntToDoubleFunction x = i -> 0.5 * Examples.Z[i] + 0.7 * (CONFOUNDER[i] + Examples.X[i]);
    Table table =
        Table.create(
            "simulated",
            Examples.column("z", i -> Examples.Z[i]),
            Examples.column("x", x),
            Examples.column("y", i -> x.applyAsDouble(i) + CONFOUNDER[i]));
    var random = new Random(5);
    for (int j = 1; j <= controls; j++) {
      table.addColumns(Examples.column("w" + j, i -> random.nextGaussian()));
    }
    return table;
  }

  @ParameterizedTest
  @EnumSource(names = {"CONTROLS5", "CONTROLS15", "CONTROLS30", "COLLEGE"})
  void publishedModelsAgreeWithTwoStageLeastSquares(TextbookCase example) {
    Fit fit = example.model().fit();
    TextbookCase.assertNear(fit, example.answers(), 0.45, 0.9, 1.2);
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.solves()).isLessThan(15_000);
  }

  @Test
  void noiseControlsLeaveThePosteriorAtTheEstimate() {
    Model model = TextbookCase.withControls(10, simulated(10));
    double estimate = model.estimate().coefficients()[1];
    double error = model.estimate().standardErrors()[1];
    for (Model variant : List.of(model, model.prior("x", Prior.normal(0, 10)))) {
      Fit fit = variant.fit();
      assertThat(fit.quantile(0.5)[1]).isCloseTo(estimate, within(0.45 * error));
      assertThat(fit.warnings()).isEmpty();
    }
    assertWarns(
        TextbookCase.withControls(6, simulated(6)).prior(Prior.normal(0, 10)).fit().warnings(),
        "Your prior on the exogenous terms pushes x",
        "the posterior median is",
        "on x alone");
  }

  /** With the constant as the one control, the density has a closed form in means and variances. */
  @Test
  void theDefaultIsTheDensityThatTheManualStates() {
    Table data = simulated(0);
    DoubleColumn x = data.doubleColumn("x");
    DoubleColumn y = data.doubleColumn("y");
    ToDoubleFunction<double[]> stated =
        theta -> {
          DoubleColumn rest = y.subtract(x.multiply(theta[1]));
          double variance = rest.populationVariance();
          double wide = 2.5 * 2.5 * y.populationVariance() / x.populationVariance();
          return -1.5 * Math.log(variance)
              - Math.pow(theta[0] - rest.mean(), 2) / (200 * variance)
              - theta[1] * theta[1] / (2 * wide);
        };
    Problem problem = Internals.problem(Epel.iv("y ~ x | z", data));
    double[] origin = {0, 1};
    for (double[] theta : new double[][] {{3, 1}, {-2, -4}, {40, 9}}) {
      assertThat(problem.logPrior(theta) - problem.logPrior(origin))
          .isCloseTo(stated.applyAsDouble(theta) - stated.applyAsDouble(origin), within(1e-9));
    }
  }

  @Test
  void followingTheFunnelLeavesThePosteriorAsItIs() {
    Model model = TextbookCase.withControls(2, simulated(2));
    Problem problem = Internals.problem(model);
    assertThat(Coordinates.of(problem).linear()).isFalse();
    Fit straight = model.prior(Prior.custom(problem::logPrior)).fit();
    Accuracy.of(
            model.fit(),
            straight.mean(),
            straight.sd(),
            straight.quantile(0.025),
            straight.quantile(0.975))
        .assertMeetsBar();
    assertThat(model.steps().sweep().shift(1)).hasSize(4);
  }

  @Test
  void eachMarginalOfThePriorHasUnitArea() {
    JointPrior prior = TextbookCase.withControls(1, simulated(1)).analysis().prior();
    for (int term = 0; term < 3; term++) {
      DoubleUnaryOperator density = prior.marginal(term, new double[3], 1).density();
      double area = Arrays.stream(Vectors.grid(-150, 150, 1501)).map(density).sum() * 0.2;
      assertThat(area).isCloseTo(1, within(0.06));
    }
  }

  @Test
  void anInteractionWithStrongInstrumentsDrawsNoWarning() {
    Table data =
        simulated(1).addColumns(Examples.column("d", i -> Examples.Z[i] + CONFOUNDER[i] / 2));
    assertThat(Epel.iv("y ~ d * w1 | z * w1", data).fit().warnings()).isEmpty();
  }
}
