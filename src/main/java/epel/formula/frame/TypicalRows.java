package epel.formula.frame;

import epel.EpelException;
import epel.formula.basis.Summaries;
import epel.formula.columns.Cells;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.formula.syntax.Expr;
import epel.text.Wording;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds rows in which one predictor varies and the others stay at typical values. */
final class TypicalRows {
  private TypicalRows() {}

  static Table table(
      Rows rows, List<String> predictors, List<Expr> terms, String varied, double[] values) {
    if (!predictors.contains(varied)) {
      throw new EpelException(
          "'"
              + varied
              + "' is not a predictor in this model. "
              + (predictors.isEmpty()
                  ? "It has none."
                  : "Choose from " + Wording.list(predictors) + "."));
    }
    if (rows.kind(varied).isFactor()) {
      throw new EpelException(
          "Column '"
              + varied
              + "' holds categories, and a curve needs numbers. Choose a numeric predictor.");
    }
    Set<String> categorical = insideFactors(terms);
    Table table = Table.create("typical rows");
    for (String name : predictors) {
      Cells.Content kind = rows.kind(name);
      if (name.equals(varied)) {
        table.addColumns(Cells.column(name, kind, values));
      } else if (kind.isFactor() || categorical.contains(name)) {
        table.addColumns(repeated(rows, name, commonestRow(rows.groups(name)), values.length));
      } else if (kind.isTemporal()) {
        Groups times = rows.groups(name);
        table.addColumns(
            repeated(rows, name, times.firstRowOf(times.labels().size() / 2), values.length));
      } else {
        double[] means = new double[values.length];
        Arrays.fill(means, Summaries.mean(rows.numbers(name)));
        table.addColumns(DoubleColumn.create(name, means));
      }
    }
    return table;
  }

  /** The columns that a mean would not suit, because only the values seen have a meaning. */
  private static Set<String> insideFactors(List<Expr> terms) {
    Set<String> names = new HashSet<>();
    for (Expr term : terms) {
      for (Expr part : term.flattened()) {
        if (Factors.makes(part)
            || (part instanceof Expr.Infix chain
                && (chain.operator().testsEquality() || chain.testsMembership()))) {
          for (Expr inner : part.flattened()) {
            if (inner instanceof Expr.Name column) {
              names.add(column.name());
            }
          }
        }
      }
    }
    return names;
  }

  private static int commonestRow(Groups groups) {
    int[] counts = new int[groups.labels().size()];
    for (int code : groups.codes()) {
      counts[code]++;
    }
    int commonest = 0;
    for (int code = 1; code < counts.length; code++) {
      commonest = counts[code] > counts[commonest] ? code : commonest;
    }
    return groups.firstRowOf(commonest);
  }

  private static Column<?> repeated(Rows rows, String name, int row, int times) {
    int[] copies = new int[times];
    Arrays.fill(copies, rows.sourceRow(row));
    return rows.column(name).subset(copies);
  }
}
