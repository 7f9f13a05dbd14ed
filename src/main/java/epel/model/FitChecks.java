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
  public static List<String> rejection(Prepared model, RatioTest overIdentification) {
    return overIdentification.pValue() < REJECTED
        ? List.of(
            Wording.format(
                "The data reject the constraints: the over-identification test gives %s. If they"
                    + " cannot all hold, the estimates are biased and too precise. Look for %s.",
                overIdentification, String.join("; or for ", model.remarks().suspects)))
        : List.of();
  }

  /** Warnings that the prior, and not the data, decides a result. */
  public static List<String> priorInfluence(
      Prepared model, Problem problem, Distribution posterior, Workers workers) {
    var warnings = new ArrayList<String>();
    List<Integer> conflicting = PriorSensitivity.conflictingTerms(problem);
    List<Integer> flat =
        model.mayLevelOff().stream()
            .filter(
                j -> !conflicting.contains(j) && hasFarTail(model, problem, posterior, j, workers))
            .toList();
    if (!flat.isEmpty()) {
      warnings.add(
          Wording.format(
              "The %s are too weak to rule out far-off values of %s. The empirical likelihood has"
                  + " flat tails there, so the prior matters, and the sd may be too small. Set a"
                  + " prior you believe.",
              model.regression().isPresent() ? "instruments" : "constraints", named(model, flat)));
    }
    if (!conflicting.isEmpty()) {
      warnings.add(
          Wording.format(
              "The prior conflicts with the data for %s: it is far from the estimate, or a narrow"
                  + " spike. It can drive the result, or make a second peak that the fit misses."
                  + " Check its centre, its width and its units. See plot().prior().",
              named(model, conflicting)));
    }
    List<Integer> driven =
        PriorSensitivity.drivenTerms(problem, posterior.sample()).stream()
            .filter(j -> !conflicting.contains(j))
            .toList();
    if (!driven.isEmpty()) {
      warnings.add(
          Wording.format(
              "The prior drives the result for %s: it cuts into what the data allow, or is about as"
                  + " informative. If you did not intend that, check its width and its units. See"
                  + " plot().prior().",
              named(model, driven)));
    }
    return warnings;
  }

  /** Own constraints may well be skewed, so only mass far beyond the fit's own spread counts. */
  private static boolean hasFarTail(
      Prepared model, Problem problem, Distribution posterior, int term, Workers workers) {
    double error = problem.pilot().standardErrors()[term];
    double scale =
        model.regression().isPresent() ? 1 : Math.max(1, 1.5 * posterior.sd()[term] / error);
    return FarTail.varianceShare(problem, term, scale, workers) > FAR_SHARE;
  }

  private static String named(Prepared model, List<Integer> terms) {
    return Wording.list(terms.stream().map(model.names()::get).toList());
  }
}
