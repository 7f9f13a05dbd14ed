package epel.model;

import epel.EpelException;
import epel.formula.Design;
import epel.linalg.Basis;
import epel.linalg.Vectors;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;

/**
 * A model's instruments, and the role that they give each regressor. As in R, a regressor is
 * exogenous only if the instruments span it.
 *
 * @param names of the independent instruments
 * @param endogenous the positions of the other regressors
 */
record Instruments(Basis basis, List<String> names, List<Integer> endogenous) {
  static final String WEAK_WARNING = "Weak instruments";

  /** Staiger and Stock's rule of thumb. */
  private static final double WEAK = 10;

  static Instruments of(Design regressors, Design instruments, Units units, Remarks remarks) {
    int rows = units.rows().count();
    DesignChecks.requireWithinLimit(instruments, units);
    Basis basis = Basis.of(instruments.columns(), rows);
    for (Basis.Alias alias : basis.aliases()) {
      remarks.notes.add(
          "Dropped a redundant instrument: " + DesignChecks.describe(instruments, alias) + ".");
    }
    var exogenous = new ArrayList<Integer>();
    var endogenous = new ArrayList<Integer>();
    for (int j = 0; j < regressors.names().size(); j++) {
      boolean spanned = basis.extended(regressors.columns()[j], rows).rank() == basis.rank();
      (spanned ? exogenous : endogenous).add(j);
    }
    List<String> names = basis.kept().stream().map(instruments.names()::get).toList();
    var found = new Instruments(basis, names, endogenous);
    found.requireEnough(regressors, exogenous.size(), remarks);
    List<String> included = exogenous.stream().map(regressors.names()::get).toList();
    List<String> excluded = names.stream().filter(name -> !included.contains(name)).toList();
    remarks.facts.put(
        "Endogenous", orNone(found.firstStages(regressors, exogenous, rows, remarks)));
    remarks.facts.put("Exogenous", orNone(included));
    remarks.facts.put("Instruments", orNone(excluded));
    return found;
  }

  private static String orNone(List<String> items) {
    return items.isEmpty() ? "none" : String.join(", ", items);
  }

  private void requireEnough(Design regressors, int exogenous, Remarks remarks) {
    int excluded = basis.rank() - exogenous;
    if (excluded < endogenous.size()) {
      throw new EpelException(
          Wording.format(
              "Too few instruments: there %s %s (%s) but %s. After the | list every exogenous"
                  + " regressor, and at least one instrument for each of the others.%s",
              endogenous.size() == 1 ? "is" : "are",
              Wording.count(endogenous.size(), "endogenous term"),
              Wording.list(endogenous.stream().map(regressors.names()::get).toList()),
              Wording.count(excluded, "independent excluded instrument"),
              remarks.notes.isEmpty() ? "" : " " + String.join(" ", remarks.notes)));
    }
  }

  /** The classical F test of the excluded instruments, for each endogenous regressor. */
  private List<String> firstStages(
      Design regressors, List<Integer> exogenous, int rows, Remarks remarks) {
    Basis included =
        Basis.of(
            exogenous.stream().map(j -> regressors.columns()[j]).toArray(double[][]::new), rows);
    int numeratorDf = basis.rank() - included.rank();
    int denominatorDf = rows - basis.rank();
    var lines = new ArrayList<String>();
    for (int j : endogenous) {
      double without = squares(included.residual(regressors.columns()[j], rows));
      double with = squares(basis.residual(regressors.columns()[j], rows));
      double f = Math.max(0, without - with) / numeratorDf / (with / denominatorDf);
      String name = regressors.names().get(j);
      lines.add(
          Wording.format(
              "%s (first-stage F = %.2f on %d and %d df)", name, f, numeratorDf, denominatorDf));
      if (f < WEAK) {
        remarks.warnings.add(
            Wording.format(
                "%s: the first-stage F for %s is %.2f, under %.0f. The empirical"
                    + " likelihood then has flat tails, so the prior matters, and the mean and sd"
                    + " can mislead. Find stronger instruments, or set a prior you believe.",
                WEAK_WARNING, name, f, WEAK));
      }
    }
    return lines;
  }

  private static double squares(double[] residuals) {
    return Vectors.dot(residuals, residuals);
  }
}
