package epel.model;

import epel.classical.RatioTest;
import epel.inference.Distribution;
import epel.inference.FarTail;
import epel.inference.PriorSensitivity;
import epel.inference.Problem;
import epel.inference.Workers;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** The doubts about a model that show only once the likelihood has been evaluated. */
public final class FitChecks {
  /** Stricter than 5%, as the test rejects too often in small samples and warnings must be rare. */
  private static final double REJECTED = 0.01;

  /** A far tail that adds this share to a variance adds 5% to the sd. */
  private static final double FAR_SHARE = 0.1;

  private FitChecks() {}

  /** A warning if the data reject the constraints. */
  public static List<String> rejection(RatioTest overIdentification) {
    return overIdentification.pValue() < REJECTED
        ? List.of(
            "The data reject the constraints: the over-identification test gives "
                + overIdentification
                + ". They cannot all hold, so the estimates may be biased and too precise. Look for"
                + " an invalid instrument, a missing term or wrong side information.")
        : List.of();
  }

  /** Warnings that the prior, and not the data, decides a result. */
  public static List<String> priorInfluence(
      Prepared model, Problem problem, Distribution posterior, Workers workers) {
    var warnings = new ArrayList<String>();
    boolean alreadyWeak =
        model.remarks().warnings().stream().anyMatch(w -> w.startsWith(Instruments.WEAK_WARNING));
    List<String> flat =
        model.endogenous().stream()
            .filter(j -> !alreadyWeak && FarTail.varianceShare(problem, j, workers) > FAR_SHARE)
            .map(model.names()::get)
            .toList();
    if (!flat.isEmpty()) {
      warnings.add(
          Wording.format(
              "The instruments are too weak to rule out far-off values of %s, despite the"
                  + " first-stage F. The empirical likelihood has flat tails there, so the prior"
                  + " matters, and the sd may be too small. Set a prior you believe.",
              Wording.list(flat)));
    }
    List<Integer> driven = PriorSensitivity.drivenTerms(problem, posterior.sample());
    if (!driven.isEmpty()) {
      warnings.add(
          Wording.format(
              "The prior drives the result for %s: it conflicts with the data, or is about as"
                  + " informative. If you did not intend that, widen it or check its units. See"
                  + " plot().prior().",
              Wording.list(driven.stream().map(model.names()::get).toList())));
    }
    return warnings;
  }
}
