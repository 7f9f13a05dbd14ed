package epel.model.regression;

import epel.EpelException;
import epel.formula.Design;
import epel.linalg.Basis;
import epel.linalg.Vectors;
import epel.model.Instruments;
import epel.model.Remarks;
import epel.model.Units;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** Sorts an instrumental-variables model's columns into their roles, and says what they are. */
final class InstrumentRoles {
  private InstrumentRoles() {}

  static Instruments of(Design regressors, Design instruments, Units units, Remarks remarks) {
    int rows = units.rows().count();
    DesignChecks.requireWithinLimit(instruments, units);
    Basis basis = Basis.of(instruments.columns(), rows);
    for (Basis.Alias alias : basis.aliases()) {
      remarks.note(
          "Dropped a redundant instrument: " + DesignChecks.describe(instruments, alias) + ".");
    }
    var exogenous = new ArrayList<Integer>();
    var endogenous = new ArrayList<Integer>();
    for (int j = 0; j < regressors.names().size(); j++) {
      boolean spanned = basis.extended(regressors.columns()[j], rows).rank() == basis.rank();
      (spanned ? exogenous : endogenous).add(j);
    }
    List<String> instrumented = endogenous.stream().map(regressors.names()::get).toList();
    requireEnough(instrumented, basis.rank() - exogenous.size(), remarks.notes());
    Basis included =
        Basis.of(
            exogenous.stream().map(j -> regressors.columns()[j]).toArray(double[][]::new), rows);
    List<Instruments.FirstStage> stages =
        endogenous.stream().map(j -> firstStage(regressors, j, included, basis, rows)).toList();
    List<String> names = basis.kept().stream().map(instruments.names()::get).toList();
    List<String> own = exogenous.stream().map(regressors.names()::get).toList();
    remarks.state("Endogenous", orNone(stages.stream().map(Object::toString).toList()));
    remarks.state("Exogenous", orNone(own));
    remarks.state(
        "Instruments", orNone(names.stream().filter(name -> !own.contains(name)).toList()));
    return new Instruments(basis, names, List.copyOf(exogenous), stages);
  }

  private static String orNone(List<String> items) {
    return items.isEmpty() ? "none" : String.join(", ", items);
  }

  private static void requireEnough(List<String> endogenous, int excluded, List<String> notes) {
    if (excluded < endogenous.size()) {
      throw new EpelException(
          Wording.format(
              "Too few instruments: there %s %s (%s) but %s. After the | list every exogenous"
                  + " regressor, and at least one instrument for each of the others.%s",
              endogenous.size() == 1 ? "is" : "are",
              Wording.count(endogenous.size(), "endogenous term"),
              Wording.list(endogenous),
              Wording.count(excluded, "independent excluded instrument"),
              notes.isEmpty() ? "" : " " + String.join(" ", notes)));
    }
  }

  private static Instruments.FirstStage firstStage(
      Design regressors, int term, Basis included, Basis all, int rows) {
    double without = squares(included.residual(regressors.columns()[term], rows));
    double with = squares(all.residual(regressors.columns()[term], rows));
    int numeratorDf = all.rank() - included.rank();
    int denominatorDf = rows - all.rank();
    double statistic = Math.max(0, without - with) / numeratorDf / (with / denominatorDf);
    return new Instruments.FirstStage(
        term, regressors.names().get(term), statistic, numeratorDf, denominatorDf);
  }

  private static double squares(double[] residuals) {
    return Vectors.dot(residuals, residuals);
  }
}
