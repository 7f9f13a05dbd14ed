package epel.benchmark;

import epel.Accuracy;
import epel.Epel;
import epel.Fit;
import epel.Inference;
import epel.Model;
import epel.moments.Link;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** Fifty coefficients: the default fit against HMC, each held to the accuracy bar. */
final class ManyTerms {
  private static final int REFERENCE_DRAWS = 20_000;

  /** Far less than the default, which would be most of HMC's time on a target this easy. */
  private static final int WARM_UP = 80;

  private ManyTerms() {}

  static void run() {
    Tools.header(
        "p = 50, n = 5,000",
        "model",
        "method",
        "solves",
        "seconds",
        "worst error: mean, sd, ends",
        "meets the bar");
    compare("linear", Epel.linear("y ~ .", Simulated.regression(5000, 50, Link.IDENTITY)));
    compare("logistic", Epel.logistic("y ~ .", Simulated.regression(5000, 50, Link.LOGIT)));
  }

  private static void compare(String name, Model model) {
    Fit reference = model.seed(0).fit(Inference.hmc().warmUp(WARM_UP).draws(REFERENCE_DRAWS));
    var unused = measure(name, "default", model, Inference.epel(), reference);
    int draws = 2000;
    while (!measure(
        name,
        Wording.format("HMC, %,d draws", draws),
        model,
        Inference.hmc().chains(2).warmUp(WARM_UP).draws(draws),
        reference)) {
      draws += draws / 2;
    }
  }

  private static boolean measure(
      String name, String method, Model model, Inference inference, Fit reference) {
    List<Fit> fits = new ArrayList<>();
    double seconds = Tools.medianSeconds(5, seed -> fits.add(model.seed(seed).fit(inference)));
    Accuracy errors =
        Accuracy.overSeeds(
            seed ->
                Accuracy.of(
                    fits.get((int) seed - 1),
                    reference.mean(),
                    reference.sd(),
                    reference.quantile(0.025),
                    reference.quantile(0.975)));
    Tools.row(
        name,
        method,
        (long) Tools.median(fits.stream().mapToDouble(Fit::solves)),
        seconds,
        Wording.format("%.3f, %.1f%%, %.2f", errors.mean(), 100 * errors.sd(), errors.ends()),
        errors.meetsBar() ? "yes" : "no");
    return errors.meetsBar();
  }
}
