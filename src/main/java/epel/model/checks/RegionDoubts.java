package epel.model.checks;

import epel.distribution.Distribution;
import epel.inference.Problem;
import epel.model.Instruments;
import epel.model.Prepared;
import epel.model.prior.JointPrior;
import epel.task.Workers;
import epel.text.Wording;
import java.util.List;
import java.util.stream.IntStream;

/** Doubts that the posterior lies in one region, around the estimate. */
final class RegionDoubts {
  /** A far tail that adds this share to a variance adds 5% to the sd. */
  private static final double FAR_SHARE = 0.1;

  private RegionDoubts() {}

  /** The likelihood may level off in a coefficient, although no first stage has said so. */
  static List<String> farTails(
      Prepared model, JointPrior prior, Distribution posterior, Workers workers) {
    List<Integer> flat =
        mayLevelOff(model).stream()
            .filter(j -> !prior.conflictingTerms().contains(j))
            .filter(j -> hasFarTail(model, prior.problem(), posterior, j, workers))
            .toList();
    if (flat.isEmpty()) {
      return List.of();
    }
    return List.of(
        Wording.format(
            "The %s are too weak to rule out far-off values of %s. The empirical likelihood has"
                + " flat tails there, so the prior matters, and the sd may be too small. Set a"
                + " prior you believe.",
            model.regression().isPresent() ? "instruments" : "constraints",
            Doubts.named(model, flat)));
  }

  private static List<Integer> mayLevelOff(Prepared model) {
    if (model.regression().isEmpty()) {
      return IntStream.range(0, model.names().size()).boxed().toList();
    }
    return IdentificationDoubts.weakInstruments(model).isEmpty()
        ? model.instruments().map(Instruments::endogenous).orElse(List.of())
        : List.of();
  }

  /** Own constraints may well be skewed, so only mass far beyond the fit's own spread counts. */
  private static boolean hasFarTail(
      Prepared model, Problem problem, Distribution posterior, int term, Workers workers) {
    double error = problem.pilot().standardErrors()[term];
    double scale =
        model.regression().isPresent() ? 1 : Math.max(1, 1.5 * posterior.sd()[term] / error);
    return FarTail.varianceShare(problem, term, scale, workers) > FAR_SHARE;
  }
}
