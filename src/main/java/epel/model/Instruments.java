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
 * @param seeminglyStrong the positions of the other regressors, if every first stage passes its
 *     test
 */
record Instruments(Basis basis, List<String> names, List<Integer> seeminglyStrong) {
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
    List<String> instrumented = endogenous.stream().map(regressors.names()::get).toList();
    requireEnough(instrumented, basis.rank() - exogenous.size(), remarks);
    Basis included =
        Basis.of(
            exogenous.stream().map(j -> regressors.columns()[j]).toArray(double[][]::new), rows);
    List<FirstStage> stages =
        endogenous.stream().map(j -> FirstStage.of(regressors, j, included, basis, rows)).toList();
    List<String> names = basis.kept().stream().map(instruments.names()::get).toList();
    List<String> own = exogenous.stream().map(regressors.names()::get).toList();
    remarks.facts.put("Endogenous", orNone(stages.stream().map(FirstStage::toString).toList()));
    remarks.facts.put("Exogenous", orNone(own));
    remarks.facts.put(
        "Instruments", orNone(names.stream().filter(name -> !own.contains(name)).toList()));
    remarks.suspects.add("an instrument that affects the response directly, or a missing term");
    List<FirstStage> weak = stages.stream().filter(stage -> stage.statistic < WEAK).toList();
    weak.forEach(stage -> remarks.warnings.add(stage.warning()));
    return new Instruments(basis, names, weak.isEmpty() ? List.copyOf(endogenous) : List.of());
  }

  private static String orNone(List<String> items) {
    return items.isEmpty() ? "none" : String.join(", ", items);
  }

  private static void requireEnough(List<String> endogenous, int excluded, Remarks remarks) {
    if (excluded < endogenous.size()) {
      throw new EpelException(
          Wording.format(
              "Too few instruments: there %s %s (%s) but %s. After the | list every exogenous"
                  + " regressor, and at least one instrument for each of the others.%s",
              endogenous.size() == 1 ? "is" : "are",
              Wording.count(endogenous.size(), "endogenous term"),
              Wording.list(endogenous),
              Wording.count(excluded, "independent excluded instrument"),
              remarks.notes.isEmpty() ? "" : " " + String.join(" ", remarks.notes)));
    }
  }

  /** The classical F test of the excluded instruments, for one endogenous regressor. */
  private record FirstStage(String name, double statistic, int numeratorDf, int denominatorDf) {
    static FirstStage of(Design regressors, int term, Basis included, Basis all, int rows) {
      double without = squares(included.residual(regressors.columns()[term], rows));
      double with = squares(all.residual(regressors.columns()[term], rows));
      int numeratorDf = all.rank() - included.rank();
      int denominatorDf = rows - all.rank();
      double statistic = Math.max(0, without - with) / numeratorDf / (with / denominatorDf);
      return new FirstStage(regressors.names().get(term), statistic, numeratorDf, denominatorDf);
    }

    private static double squares(double[] residuals) {
      return Vectors.dot(residuals, residuals);
    }

    String warning() {
      return Wording.format(
          "Weak instruments: the first-stage F for %s is %.2f, under %.0f. The empirical likelihood"
              + " then has flat tails, so the prior matters, and the estimate and its spread can"
              + " mislead. Find stronger instruments, or set a prior you believe.",
          name, statistic, WEAK);
    }

    @Override
    public String toString() {
      return Wording.format(
          "%s (first-stage F = %.2f on %d and %d df)", name, statistic, numeratorDf, denominatorDf);
    }
  }
}
