package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class EffectsTest {
  private static final Table WAGES = Datasets.mroz();

  private static Fit quick(Model model) {
    return model.fit(Inference.laplace());
  }

  private static double estimate(Posterior effects, String name) {
    return effects.calibrated().summary().doubleColumn("estimate").get(effects.index(name));
  }

  /** R's value at the estimate, and its delta-method error from sandwich's HC0. */
  private static void assertLikeR(Posterior effects, String name, double value, double error) {
    assertThat(estimate(effects, name)).as(name).isCloseTo(value, within(1e-5 * error));
    assertThat(effects.mean(name)).as(name).isCloseTo(value, within(0.3 * error));
    assertThat(effects.sd(name) / error).as(name).isBetween(0.85, 1.15);
  }

  /** With a rare level, weights and a skewed predictor. */
  private static Table simulated(int n) {
    var random = new Random(3);
    double[] x = random.doubles(n).map(u -> Math.exp(6 * u - 5)).toArray();
    String[] g =
        IntStream.range(0, n)
            .mapToObj(i -> i % 25 == 0 ? "c" : i % 2 == 0 ? "a" : "b")
            .toArray(String[]::new);
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      y[i] = 0.3 * Math.log(x[i]) + (g[i].equals("b") ? 0.8 : 0) + random.nextGaussian();
    }
    return Table.create(
        DoubleColumn.create("y", y),
        DoubleColumn.create("x", x),
        StringColumn.create("g", g),
        DoubleColumn.create("w", random.doubles(n, 1, 4)),
        DoubleColumn.create("k", random.ints(n, 1, 4).asDoubleStream()),
        DoubleColumn.create("d", random.ints(n, 0, 2).asDoubleStream()),
        BooleanColumn.create("t", random.ints(n, 0, 2).mapToObj(b -> b == 1)));
  }

  @Test
  void mortgageDenialsMeetTheTextbook() {
    Fit fit = Epel.probit("deny ~ pirat + afam", TextbookCase.data("HMDA")).fit();
    TextbookCase.assertNear(fit.effects(), TextbookCase.answers("hmda-effects"), 0.3, 0.85, 1.15);
  }

  @Test
  void theyPassThroughPolynomialsLogsAndInteractionsAsInR() {
    Fit fit =
        quick(Epel.logistic("I(wage > 4) ~ poly(exper, 2) + log(educ) * I(motheduc > 10)", WAGES));
    Effects effects = fit.effects();
    String above = "I(motheduc > 10)TRUE";
    assertThat(effects.names()).containsExactly("exper", "educ", above);
    assertLikeR(effects, "exper", 0.0127255717, 0.0028069928);
    assertLikeR(effects, "educ", 0.0743555071, 0.0099392069);
    assertLikeR(effects, above, 0.033467996, 0.047941864);
    assertLikeR(fit.effects("motheduc").ratios(), above, 1.08768575, 0.12992675);
  }

  @Test
  void contrastsAgreeWithEmmeans() {
    Effects pairs =
        quick(Epel.linear("Weight ~ Cu * Time", Datasets.dietox())).effects().pairwise();
    assertLikeR(pairs, "CuCu035 - CuCu000", -0.85841468, 0.52224399);
    assertLikeR(pairs, "CuCu175 - CuCu000", 1.75675740, 0.60643559);
    assertLikeR(pairs, "CuCu175 - CuCu035", 2.61517208, 0.63097071);
    Effects late = pairs.at("Time", 10);
    assertLikeR(late, "CuCu175 - CuCu035[Time=10]", 3.0332835, 1.07190684);
    assertThat(late.probability("CuCu175 - CuCu035[Time=10] > 0")).isBetween(0.99, 0.9999);
  }

  @Test
  void everyDrawIsNearTheWeightedAverageOverAllRows() {
    Table data = simulated(600);
    Fit fit = quick(Epel.probit("I(y > 0) ~ log(x) + g", data).weights("w"));
    Effects effects = fit.effects();
    double[] x = data.doubleColumn("x").asDoubleArray();
    double[] w = data.doubleColumn("w").asDoubleArray();
    double[][] thetas = fit.parts.distribution().sample().columns();
    double[][] found = effects.parts.distribution().sample().columns();
    var normal = org.apache.commons.statistics.distribution.NormalDistribution.of(0, 1);
    double total = data.doubleColumn("w").sum();
    double[] squares = new double[2];
    int draws = 100;
    for (int s = 0; s < draws; s++) {
      double slope = 0;
      double rare = 0;
      for (int i = 0; i < x.length; i++) {
        double base = thetas[0][s] + thetas[1][s] * Math.log(x[i]);
        String level = data.getString(i, "g");
        double eta = base + (level.equals("a") ? 0 : thetas[level.equals("b") ? 2 : 3][s]);
        slope += w[i] / total * normal.density(eta) * thetas[1][s] / x[i];
        rare +=
            w[i]
                / total
                * (normal.cumulativeProbability(base + thetas[3][s])
                    - normal.cumulativeProbability(base));
      }
      squares[0] += Math.pow((found[0][s] - slope) / effects.sd("x"), 2) / draws;
      squares[1] += Math.pow((found[2][s] - rare) / effects.sd("gc"), 2) / draws;
    }
    assertThat(Math.sqrt(Math.max(squares[0], squares[1]))).isLessThan(0.02);
  }

  @Test
  void calibratedLimitsFarPastTheDrawsAreThoseOfTheFullAverage() {
    Table data = simulated(150);
    Fit fit = quick(Epel.logistic("I(y > -0.5) ~ x + I(g == 'c')", data));
    double[] x = data.doubleColumn("x").asDoubleArray();
    Posterior full =
        fit.derive(
            "rare",
            b ->
                Arrays.stream(x)
                    .map(value -> b[0] + b[1] * value)
                    .map(eta -> 1 / (1 + Math.exp(-eta - b[2])) - 1 / (1 + Math.exp(-eta)))
                    .average()
                    .orElseThrow());
    Effects effects = fit.effects("g");
    assertThat(effects.calibrated().interval(effects.names().get(0), 0.95))
        .containsExactly(full.calibrated().interval("rare", 0.95), within(1e-9));
  }

  @Test
  void groupsAndValuesFollowTheClosedForms() {
    Model model = Epel.linear("y ~ x * g + I(x^2)", simulated(300));
    double[] b = model.estimate().coefficients();
    Effects slopes = quick(model).effects("x").at("x", 1, 2).by("g");
    assertThat(slopes.names()).hasSize(6).startsWith("x[x=1, g=a]", "x[x=1, g=b]");
    assertThat(estimate(slopes, "x[x=2, g=b]")).isCloseTo(b[1] + 4 * b[4] + b[5], within(1e-7));
    Posterior gap = slopes.derive("x[x=1, g=b] - x[x=1, g=a]");
    assertThat(estimate(gap, gap.names().get(0))).isCloseTo(b[5], within(1e-7));
    assertThat(estimate(quick(model).effects().at("g", "c").at("x", 0), "x[g=c, x=0]"))
        .isCloseTo(b[1] + b[6], within(1e-7));
    assertThat(slopes.at("x", 50).warnings()).anyMatch(w -> w.contains("outside the data"));
  }

  @Test
  void codesDummiesAndTruthsGiveDifferencesAndAnExposureNone() {
    Table data = simulated(300);
    data.doubleColumn("y").setMissing(7);
    data.stringColumn("g").set(7, "unseen");
    Model model =
        Epel.poisson(
            "floor(exp(y)) ~ factor(k) + d + t + relevel(g, ref = 'b') + x + offset(log(w))", data);
    Effects ratios = quick(model).effects().ratios();
    assertThat(ratios.names()).containsExactly("k2", "k3", "d", "tTRUE", "ga", "gc", "x");
    double[] b = model.estimate().coefficients();
    double[] found = ratios.calibrated().summary().doubleColumn("estimate").asDoubleArray();
    for (int j = 0; j < found.length; j++) {
      assertThat(found[j]).isCloseTo(Math.exp(b[j + 1]), within(1e-6));
    }
  }

  @Test
  void splinesGiveTheSlopeOfTheFittedCurveAndCutsItsSteps() {
    Model model = Epel.linear("log(wage) ~ bs(exper, df = 4) + cut(educ, c(0, 11, 12, 20))", WAGES);
    Effects effects = quick(model).effects();
    assertThat(effects.names()).containsExactly("exper", "educ(11,12]", "educ(12,20]");
    assertThat(estimate(effects, "educ(12,20]"))
        .isCloseTo(model.estimate().coefficients()[6], within(1e-8));
    assertThat(effects.probability("educ(12,20] > educ(11,12]")).isGreaterThan(0.99);
    Table near =
        Table.create(DoubleColumn.create("exper", 4.999, 5.001), DoubleColumn.create("educ", 9, 9));
    DoubleColumn curve = model.estimate().calibrated().predict(near).doubleColumn("estimate");
    assertThat(estimate(effects.at("exper", 5), "exper[exper=5]"))
        .isCloseTo((curve.get(1) - curve.get(0)) / 0.002, within(1e-7));
  }

  @Test
  void aJumpIsNoPartOfASlopeAndAVariableWithNoneIsExplained() {
    Model model =
        Epel.linear("log(wage) ~ educ + I(educ >= 12) + sqrt(exper) + floor(fatheduc / 4)", WAGES);
    Fit fit = quick(model);
    assertThat(fit.effects().names()).containsExactly("educ");
    assertThat(estimate(fit.effects(), "educ"))
        .isCloseTo(model.estimate().coefficients()[1], within(1e-8));
    assertThat(fit.effects().toString())
        .contains("leaves out any jump", "exper has no average effect", "fatheduc has no");
    assertThatThrownBy(() -> fit.effects("exper")).hasMessageContaining("sqrt(exper) is undefined");
  }

  @Test
  void absorbedEffectsAndControlsGiveWhatTheirTermsWould() {
    Table data = simulated(300);
    String terms = "floor(exp(y)) ~ log(x) + d";
    assertSame(
        Epel.poisson(terms, data).absorb("k").cluster("w"),
        Epel.poisson(terms + " + factor(k)", data));
    Model controlled = Epel.linear("y ~ log(x) * d + x:w", data).controls("w + g");
    assertSame(controlled, Epel.linear("y ~ log(x) * d + x:w + w + g", data));
    Fit fit = quick(controlled);
    assertThat(fit.effects().names()).containsExactly("x", "d");
    assertThatThrownBy(() -> fit.effects("w")).hasMessageContaining("also in the controls");
    assertThatThrownBy(() -> fit.effects("g")).hasMessageContaining("Make it a term");
  }

  @Test
  void frequenciesCountAsRepeatedRows() {
    Table data = simulated(150);
    DoubleColumn k = data.doubleColumn("k");
    int[] repeated =
        IntStream.range(0, k.size())
            .flatMap(i -> IntStream.range(0, k.get(i).intValue()).map(copy -> i))
            .toArray();
    Table longer = Table.create(data.columns().stream().map(column -> column.subset(repeated)));
    String terms = "I(y > 0) ~ log(x) + d";
    assertSame(Epel.logistic(terms, data).frequencies("k"), Epel.logistic(terms, longer));
  }

  private static void assertSame(Model one, Model other) {
    Effects found = quick(one).effects("x", "d");
    Effects expected = quick(other).effects("x", "d");
    for (String name : expected.names()) {
      assertThat(estimate(found, name)).isCloseTo(estimate(expected, name), within(1e-6));
    }
  }

  @Test
  void lagsAndDatesAreVariablesOfTheirOwn() {
    Table data = simulated(120);
    LocalDate start = LocalDate.of(2020, 1, 1);
    data.addColumns(DateColumn.create("day", IntStream.range(0, 120).mapToObj(start::plusDays)));
    Model model = Epel.linear("y ~ x + lag(x) + day", data).series("day");
    Effects effects = quick(model).effects();
    assertThat(effects.names()).containsExactly("x", "lag(x)", "day");
    assertThat(effects.calibrated().summary().doubleColumn("estimate").asDoubleArray())
        .containsExactly(Arrays.copyOfRange(model.estimate().coefficients(), 1, 4), within(1e-8));
    assertThat(model.estimate().residuals().column("residual").isMissing().toArray())
        .containsExactly(0);
  }

  @Test
  void jointQuantilesGiveEachLevelsEffectsAndTestsAcrossThem() {
    Model model =
        Epel.quantile("foodexp ~ I(income / 10)", Datasets.engel(), 0.5).jointQuantiles(0.1, 0.9);
    Fit fit = model.fit();
    assertThat(fit.effects().names()).containsExactly("income[0.1]", "income[0.9]");
    // From quantreg's rq.
    assertThat(estimate(fit.effects(), "income[0.9]")).isCloseTo(0.6862995, within(1e-5));
    assertThat(model.estimate().test("income").df()).isEqualTo(2);
    assertThatThrownBy(fit::residuals).hasMessageContaining("fitQuantiles");
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    Fit fit = quick(Epel.linear("y ~ log(x) + g", simulated(400)));
    Effects effects = fit.effects();
    assertThatThrownBy(() -> fit.effects("log(x)")).hasMessageContaining("choose from x and g");
    assertThatThrownBy(() -> effects.at("w", 1)).hasMessageContaining("'w' is not one");
    assertThatThrownBy(() -> effects.at("g", "z")).hasMessageContaining("a, b and c");
    assertThatThrownBy(() -> effects.at("x", -1)).hasMessageContaining("no effects at x=-1");
    assertThatThrownBy(() -> effects.by("w")).hasMessageContaining("limit is 300");
    assertThatThrownBy(effects::ratios).hasMessageContaining("positive average response");
    assertThatThrownBy(() -> fit.effects("x").pairwise()).hasMessageContaining("factor(x)");
    assertThatThrownBy(() -> fit.effects("g").at("g", "a")).hasMessageContaining("by(...)");
  }
}
