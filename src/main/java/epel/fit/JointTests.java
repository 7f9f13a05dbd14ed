package epel.fit;

import epel.calibration.TInterval;
import epel.classical.ProfileInference;
import epel.classical.RatioTest;
import epel.fit.TermGroups.TermGroup;
import epel.formula.Restrictions;
import epel.task.Progress;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Likelihood-ratio tests of whole terms and of restrictions written as text. */
public record JointTests(ModelLikelihood likelihood, ProfileInference profiles) {
  /** A test is trusted with this many effective units, and more for each restriction. */
  private static final double FEW = 15;

  private static final double FEW_PER_RESTRICTION = 10;

  /**
   * A test, with what it is of.
   *
   * @param caution present if its p-value tends to be too small
   */
  public record Stated(String hypothesis, RatioTest test, Optional<String> caution) {}

  /** The test of all the terms and equations at once. */
  public Stated test(List<String> texts) {
    var groups = new TermGroups(likelihood.model());
    var restrictions = new Restrictions(likelihood.model().names());
    var claims = new ArrayList<String>();
    for (String text : texts) {
      Optional<TermGroup> group = groups.find(text);
      if (group.isPresent()) {
        group.get().coefficients().forEach(restrictions::addZero);
        claims.add("no effect of " + Wording.list(group.get().labels()));
      } else if (Restrictions.isStatement(text)) {
        restrictions.add(text);
        claims.add(text.strip());
      } else {
        throw groups.unknown(text);
      }
    }
    return new Stated(
        String.join("; ", claims),
        profiles.test(restrictions.multipliers(), restrictions.values()),
        caution(restrictions));
  }

  /** A row for each term. They are Wald tests if profiling them all would take minutes. */
  public Table table(Progress progress) {
    List<TermGroup> groups = new TermGroups(likelihood.model()).all();
    List<Restrictions> zeros = groups.stream().map(this::zeros).toList();
    boolean profiled = profiles.testsAffordable();
    List<RatioTest> tests =
        profiles
            .workers()
            .map(
                groups.size(),
                k -> {
                  progress.report("Testing", (double) k / groups.size());
                  double[][] multipliers = zeros.get(k).multipliers();
                  return profiled
                      ? profiles.test(multipliers, zeros.get(k).values())
                      : profiles.wald(multipliers, zeros.get(k).values());
                });
    Table table =
        Table.create(
            profiled
                ? "Likelihood-ratio tests of each term"
                : "Wald tests of each term, as the model is large; test(term) gives the ratio test",
            StringColumn.create("term", groups.stream().map(group -> group.labels().get(0))),
            IntColumn.create("df", tests.stream().mapToInt(RatioTest::df)),
            DoubleColumn.create("statistic", tests.stream().mapToDouble(RatioTest::statistic)),
            DoubleColumn.create("p", tests.stream().mapToDouble(RatioTest::pValue)));
    addUnlessBlank(
        table,
        "tested with",
        groups.stream().map(group -> Wording.list(group.labels().stream().skip(1).toList())));
    addUnlessBlank(
        table,
        "caution",
        zeros.stream()
            .map(own -> caution(own).isPresent() ? fewUnits() + ": p tends to be too small" : ""));
    return table;
  }

  private static void addUnlessBlank(Table table, String name, Stream<String> cells) {
    StringColumn column = StringColumn.create(name, cells);
    if (column.countMissing() < column.size()) {
      table.addColumns(column);
    }
  }

  private Restrictions zeros(TermGroup group) {
    var restrictions = new Restrictions(likelihood.model().names());
    group.coefficients().forEach(restrictions::addZero);
    return restrictions;
  }

  private String fewUnits() {
    return "few " + likelihood.model().units().noun() + "s";
  }

  private Optional<String> caution(Restrictions restrictions) {
    double[][] multipliers = restrictions.multipliers();
    double fewest =
        Arrays.stream(multipliers)
            .mapToDouble(
                row ->
                    TInterval.ofCombination(
                            likelihood.calibration(), likelihood.model().bounds(), row)
                        .units())
            .min()
            .orElseThrow();
    return fewest >= FEW + FEW_PER_RESTRICTION * multipliers.length
        ? Optional.empty()
        : Optional.of(
            Wording.format(
                "The test rests on %s (in effect about %.0f), so its p-value tends to be too"
                    + " small. calibrated() allows for that, one quantity at a time.",
                fewUnits(), fewest));
  }
}
