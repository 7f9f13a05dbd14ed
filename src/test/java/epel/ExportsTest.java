package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.table;
import static epel.Examples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class ExportsTest {
  private static final List<String> NAMES = List.of("<b>x", "=cmd", "a|b", "50%_x");
  private static final Fit FIT =
      Epel.moments(
              NAMES,
              table(),
              (row, theta) ->
                  values(
                      row.get("x") - theta[0],
                      row.get("y") - theta[1],
                      row.get("z") - theta[2],
                      Math.abs(row.get("z")) - theta[3]))
          .fit(Inference.laplace());

  @TempDir Path folder;

  @Test
  void namesStayText() {
    Report report = FIT.report();
    assertThat(report.html()).contains("&lt;b&gt;x").doesNotContain("<b>x");
    assertThat(report.markdown()).contains("| &lt;b&gt;x |", "| a\\|b |", "| 50%\\_x |");
    assertThat(report.latex()).contains("$<$b$>$x &", "a$|$b &", "50\\%\\_x &");
    assertThat(report.csv()).contains("\n'=cmd,", "\na|b,");
    assertThat(FIT.derive("\u03b2--`", theta -> theta[0]).report().latex())
        .contains("$\\beta$-{}-\\textasciigrave{} &");
  }

  @Test
  void theCsvHoldsEveryDigit() {
    Table saved = Epel.read(FIT.report().save(folder.resolve("fit.csv").toString()));
    assertThat(saved.doubleColumn("mean").asDoubleArray()).containsExactly(FIT.mean());
    assertThat(saved.doubleColumn("upper").asDoubleArray())
        .containsExactly(FIT.quantile(0.975), within(1e-12));
  }

  @Test
  void drawsAreIndexedAsRsPosteriorPackageWants() {
    Table saved = Epel.read(FIT.saveDraws(folder.resolve("draws.csv").toString()));
    assertThat(saved.columnNames())
        .containsExactly(".chain", ".iteration", ".draw", "<b>x", "'=cmd", "a|b", "50%_x");
    assertThat(saved.doubleColumn("a|b").asDoubleArray())
        .containsExactly(FIT.draws().doubleColumn("a|b").asDoubleArray());
    assertThat(saved.doubleColumn("a|b").mean())
        .isCloseTo(FIT.mean("a|b"), within(0.05 * FIT.sd("a|b")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"md", "tex", "html", "csv"})
  void onlyAnEarlierReportIsReplaced(String ending) throws IOException {
    Path own = Files.writeString(folder.resolve("own." + ending), "my work\n");
    assertRefused(() -> FIT.report().save(own.toString()), "left alone");
    assertRefused(() -> FIT.saveDraws(own.toString()), "left alone");
    assertThat(own).hasContent("my work");
    String file = folder.resolve("new/fit." + ending).toString();
    FIT.report().save(file);
    assertThat(FIT.derive("later", theta -> theta[0]).report().save(file))
        .content()
        .contains("later");
  }

  @Test
  void fitsStandSideBySideWithEveryTermOfAny() {
    Fit small = Epel.linear("y ~ x", table()).fit(Inference.laplace());
    Fit large = Epel.linear("y ~ x + z", table()).fit(Inference.laplace());
    Comparison both = Epel.compare(small.named("small"), large.named("large"));
    assertThat(both.report().markdown())
        .contains(
            "| mean (sd) | small | large |",
            "| z |  | ",
            "**small:** Linear regression: y \\~ x\n",
            "**Data:** 200 rows");
    assertThat(both.summary().doubleColumn("mean").getDouble(4)).isEqualTo(large.mean("z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theDefaultLocaleChangesNoText(String tag) {
    Supplier<String> everything =
        () -> {
          Model model =
              Epel.gee("I(y > 0) ~ x1", Datasets.gee(), "id")
                  .family(Family.BINOMIAL)
                  .correlation(Correlation.AR1)
                  .prior("x1", Prior.normal(0.5, 0.01));
          Report report = model.fit(Inference.laplace()).report();
          return report
              + report.latex()
              + report.csv()
              + Epel.iv("y ~ x | z", table()).estimate()
              + Epel.logistic("I(y > 1) ~ x", table().first(40)).fit()
              + catchThrowable(() -> Epel.quantile("y ~ x", table(), 0.001).fit());
        };
    String expected = everything.get();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      assertThat(everything.get()).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }
}
