package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class CompareMethodsTest {
  private final Model model = ReferenceCase.ORINGS.model();

  @Test
  void setsEachMethodsOwnFitBesideItsGapToTheFirst() {
    Inference brief = Inference.variational().steps(200);
    Comparison found = model.compare(Inference.epel(), Inference.laplace(), brief);
    List<Posterior> fits = found.posteriors();
    assertThat(fits.get(2).mean()).isEqualTo(model.fit(brief).mean());
    assertThat(found.summary().stringColumn("fit").asSet())
        .containsExactlyInAnyOrder("EPEL", "Laplace", "VB");
    assertThat(found.plot().density().panels()).hasSize(2);

    var truth = ReferenceCase.ORINGS.answers();
    List<String> gaps =
        found
            .report()
            .markdown()
            .lines()
            .filter(line -> line.contains("mean, in sds"))
            .flatMap(line -> List.of(line.split("\\|", -1)).stream())
            .toList();
    assertThat(Double.parseDouble(gaps.get(3)))
        .isCloseTo(Accuracy.worst(truth.mode(), truth.mean(), truth.sd()), within(0.06));
  }

  @Test
  void numbersMethodsThatShareAName() {
    Comparison found = model.compare(Inference.laplace(), Inference.laplace());
    assertThat(found.toString()).contains("Laplace 1", "Laplace 2", "solves", "seconds");
  }

  @Test
  void needsAMethod() {
    assertThatThrownBy(model::compare).isInstanceOf(EpelException.class);
  }
}
