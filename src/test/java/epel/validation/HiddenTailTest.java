package epel.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.Fit;
import epel.Inference;
import epel.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reweighting alone makes these sds a fifth too small, and passes all of its own checks. */
class HiddenTailTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 27})
  void aSkewedPosteriorInManyDimensionsHasTheSdOfALongChain(int replicate) {
    Scenario scenario =
        Scenario.all().stream()
            .filter(candidate -> candidate.matches("30 noise controls, F = 15"))
            .findFirst()
            .orElseThrow();
    Model model = scenario.draw(replicate).model().seed(scenario.seed(replicate));
    Fit fit = model.fit();
    Fit chain = model.fit(Inference.hmc().draws(16_000));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.sd()[1] / chain.sd()[1]).isCloseTo(1, within(0.1));
  }
}
