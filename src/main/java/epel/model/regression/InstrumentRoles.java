package epel.model.regression;

import epel.EpelException;
import epel.formula.frame.Design;
import epel.linalg.Basis;
import epel.model.Instruments;
import epel.model.RegressionColumns;
import epel.model.Remarks;
import epel.model.Specification;
import epel.model.Units;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** Sorts an instrumental-variables model's columns into their roles, and says what they are. */
final class InstrumentRoles {
  private InstrumentRoles() {}

  static Instruments of(
      RegressionColumns columns,
      Design instruments,
      Units units,
      Specification model,
      Remarks remarks) {
    Design regressors = columns.regressors();
    int rows = units.rows().count();
    DesignChecks.requireWithinLimit(instruments, units, model);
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
    List<Instruments.FirstStage> stages =
        InstrumentStrength.of(columns, exogenous, endogenous, basis, units);
    List<String> names = basis.kept().stream().map(instruments.names()::get).toList();
    List<String> own = exogenous.stream().map(regressors.names()::get).toList();
    var found = new Instruments(basis, names, List.copyOf(exogenous), stages);
    remarks.state(
        "Endogenous",
        orNone(
            stages.stream()
                .map(
                    stage ->
                        Wording.format(
                            "%s (%s = %.2f)",
                            stage.name(), found.statisticName(), stage.statistic()))
                .toList()));
    remarks.state("Exogenous", orNone(own));
    remarks.state(
        "Instruments", orNone(names.stream().filter(name -> !own.contains(name)).toList()));
    if (!stages.isEmpty()) {
      remarks.state("First stage", kindOfF(stages.size(), units));
    }
    return found;
  }

  private static String kindOfF(int endogenous, Units units) {
    return Wording.format(
        "%s F, %s%s-robust",
        endogenous == 1 ? "Montiel Olea and Pflueger's" : "Sanderson and Windmeijer's",
        units.weights().isPresent() ? "weighted and " : "",
        units.byRow()
            ? "heteroskedasticity"
            : units.clusters().isPresent() ? "cluster" : "autocorrelation");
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
}
