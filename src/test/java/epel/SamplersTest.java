package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SamplersTest {
  private static void assertAgrees(ReferenceCase reference, Inference method) {
    Accuracy found = Accuracy.of(reference.model().fit(method), reference.answers());
    assertThat(found.mean()).as("error of the mean").isLessThan(0.1);
    assertThat(found.sd()).as("error of the sd").isLessThan(0.08);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"QUANTILE_EXACT", "ENGEL"},
      mode = EnumSource.Mode.EXCLUDE)
  void hmcFindsTheReferencePosterior(ReferenceCase reference) {
    assertAgrees(reference, Inference.hmc());
  }

  @ParameterizedTest
  @EnumSource
  void metropolisFindsTheReferencePosterior(ReferenceCase reference) {
    assertAgrees(reference, Inference.metropolis());
  }

  @Test
  void soDoThePapersFixedSettings() {
    assertAgrees(ReferenceCase.LINEAR2, Inference.hmc().asPublished().draws(2000).warmUp(20));
    assertAgrees(ReferenceCase.LINEAR2, Inference.metropolis().asPublished());
  }

  /** Two gradients in each of 50 steps, for each of 100 draws and 10 moves of warm-up. */
  @Test
  void thePapersHmcTakesFiftyTwoStageSteps() {
    Inference paper = Inference.hmc().asPublished().chains(1).draws(100).warmUp(10);
    assertThat(ReferenceCase.LINEAR2.model().fit(paper).solves()).isBetween(11_000L, 11_100L);
  }

  @Test
  void poorChainsWarnAndGoodOnesDoNot() {
    Model model = ReferenceCase.LINEAR2.model();
    for (Inference poor :
        List.of(
            Inference.hmc().fixed(1e-4, 1).draws(400), Inference.metropolis().draws(100).thin(1))) {
      assertThat(model.fit(poor).warnings()).singleElement().asString().contains("not mixed");
    }
    assertThat(model.fit(Inference.metropolis()).warnings()).isEmpty();
  }

  @Test
  void gradientMethodsRefuseStepFunctions() {
    Model model = ReferenceCase.QUANTILE_EXACT.model();
    for (Inference method :
        List.of(Inference.hmc(), Inference.laplace(), Inference.variational())) {
      assertThatThrownBy(() -> model.fit(method))
          .isInstanceOf(EpelException.class)
          .hasMessageContaining(".smoothed(");
    }
  }
}
