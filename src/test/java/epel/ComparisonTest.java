package epel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ComparisonTest {
  private static final Table WAGES = Datasets.mroz().first(120);
  private static final Model BASE = Epel.linear("log(wage) ~ educ", WAGES);

  private static Fit quick(Model model) {
    return model.fit(Inference.laplace());
  }

  private static List<String> labels(Posterior... fits) {
    return Epel.compare(fits).summary().stringColumn("fit").asList().stream().distinct().toList();
  }

  private static List<String> labels(Model... models) {
    return labels(Arrays.stream(models).map(ComparisonTest::quick).toArray(Fit[]::new));
  }

  @Test
  void labelsSayOnlyWhatSetsAFitApart() {
    Model iv = Epel.iv("log(wage) ~ educ | fatheduc", WAGES);
    assertThat(labels(BASE, Epel.linear("log(wage) ~ educ + exper", WAGES), iv))
        .containsExactly("linear, base", "linear, + exper", "IV");
    assertThat(labels(iv, Epel.iv("log(wage) ~ educ | motheduc", WAGES)))
        .containsExactly("with fatheduc", "with motheduc");
    assertThat(labels(BASE, Epel.linear("wage ~ educ", WAGES)))
        .containsExactly("log(wage)", "wage");
    assertThat(labels(BASE, BASE.cluster("exper")))
        .containsExactly("unclustered", "clustered by exper");
    assertThat(labels(BASE, BASE.prior("educ", Prior.normal(0, 1))))
        .containsExactly("default prior", "educ: normal(mean 0, sd 1)");
    assertThat(labels(BASE, Epel.linear("log(wage) ~ educ", WAGES.first(100))))
        .containsExactly("120 rows", "100 rows");
    assertThat(labels(BASE, Epel.linear("log(wage) ~ .", WAGES)))
        .containsExactly("1 term", "4 terms");
  }

  @Test
  void absorbedEffectsAndControlsAreLabelledAndListed() {
    Comparison found =
        Epel.compare(quick(BASE), quick(BASE.absorb("exper")), quick(BASE.controls("exper")));
    assertThat(found.toString().lines())
        .anyMatch(
            line -> line.matches(".* pooled, no controls +exper effects +pooled, controls exper"))
        .anyMatch(line -> line.matches("exper effects +no +yes +no"))
        .anyMatch(line -> line.matches("controls +no +no +yes"));
  }

  @Test
  void aGivenNameWinsAndEffectsKeepTheirFitsLabel() {
    Fit plain = quick(BASE);
    Fit weighted = quick(BASE.weights("educ"));
    assertThat(labels(plain.named("mine"), weighted)).containsExactly("mine", "weighted by educ");
    assertThat(labels(plain.named("mine").effects().at("educ", 12), weighted.effects()))
        .containsExactly("mine", "weighted by educ");
    Fit tight = quick(BASE.prior(Prior.normal(0, 1))).named("tight");
    assertThat(Epel.compare(plain, tight).toString()).containsPattern("tight +Prior: normal");
    assertThat(labels(plain, plain)).containsExactly("Laplace 1", "Laplace 2");
    assertThat(Epel.compare(plain, weighted).posteriors()).hasOnlyElementsOfType(Fit.class);
  }

  @Test
  void theTableCountsRowsAndClustersAndLinesUpItsBrackets() {
    List<String> lines =
        Epel.compare(quick(BASE), quick(BASE.cluster("fatheduc"))).toString().lines().toList();
    int clusters = WAGES.column("fatheduc").countUnique();
    assertThat(lines)
        .anyMatch(line -> line.matches("rows used +120 +120"))
        .anyMatch(line -> line.matches("clusters of fatheduc +" + clusters));
    int at =
        lines.indexOf(lines.stream().filter(l -> l.startsWith("educ")).findFirst().orElseThrow());
    assertThat(lines.get(at + 1)).endsWith("]");
    assertThat(lines.get(at + 1).lastIndexOf('.')).isEqualTo(lines.get(at).lastIndexOf('.'));
  }
}
