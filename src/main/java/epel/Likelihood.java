package epel;

import epel.classical.Maximum;
import epel.inference.Lazy;
import epel.inference.Problem;
import epel.likelihood.ElSolver;
import epel.likelihood.Outcome;
import epel.model.FitChecks;
import epel.model.Prepared;
import epel.model.TermNames;
import epel.report.Context;
import epel.text.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;

/** A prepared model's likelihood, with what every fit and estimate of it share. */
final class Likelihood {
  private final Prepared model;
  private final Supplier<Maximum> maximum;

  Likelihood(Prepared model) {
    this.model = model;
    maximum =
        new Lazy<>(
            () ->
                Maximum.of(
                    new Problem(
                        model.names(), model.moments(), model.pilot(), List.of(), model.bounds()),
                    model.regression().isPresent()));
  }

  Prepared model() {
    return model;
  }

  Maximum maximum() {
    return maximum.get();
  }

  double logRatio(double[] theta) {
    requirePoint(model.names(), theta);
    return model.bounds().contain(theta) ? solved(theta).logRatio() : Double.NEGATIVE_INFINITY;
  }

  Table weights(double[] theta) {
    return model.units().table(rawWeights(theta));
  }

  double[] rawWeights(double[] theta) {
    if (logRatio(theta) == Double.NEGATIVE_INFINITY) {
      throw new EpelException(
          "There are no weights at "
              + TermNames.point(model.names(), theta)
              + ": it is outside the support, so no positive weights meet the constraints. Choose a"
              + " point nearer the estimate.");
    }
    return solved(theta).weights();
  }

  private ElSolver solved(double[] theta) {
    var solver = new ElSolver(model.moments());
    if (solver.solveFully(theta) == Outcome.NOT_CONVERGED) {
      throw new EpelException(
          "The empirical likelihood could not be computed at "
              + TermNames.point(model.names(), theta)
              + ", as the constraints overflow there. Choose a point nearer the estimate.");
    }
    return solver;
  }

  /** What a summary says of the model, whatever the prior and the method. */
  Context context() {
    Map<String, String> facts = model.remarks().facts();
    var before = new LinkedHashMap<String, String>();
    before.put("Data", model.units().description());
    int constraints = model.moments().constraints();
    var context =
        new Context(
            model.title(), before, facts, model.remarks().notes(), model.remarks().warnings());
    if (constraints == model.names().size()) {
      return context;
    }
    var test = maximum().overIdentification();
    return context
        .withAfter(
            "Constraints",
            Wording.format(
                "%d for %s; over-identification test: %s",
                constraints, Wording.count(model.names().size(), "coefficient"), test))
        .warning(FitChecks.rejection(model, test));
  }

  static void requirePoint(List<String> names, double[] theta) {
    if (Require.given(theta, "list of values").length != names.size()) {
      throw new EpelException(
          Wording.format(
              "Give %s, for %s, not %d.",
              Wording.count(names.size(), "value"), Wording.list(names), theta.length));
    }
    for (int j = 0; j < theta.length; j++) {
      Require.finite(theta[j], "The value of " + names.get(j));
    }
  }
}
