package epel.formula.frame;

import epel.formula.Formula;
import epel.formula.columns.ColumnLookup;
import epel.formula.columns.Rows;
import epel.formula.syntax.Builtin;
import epel.formula.syntax.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Works out lag() and diff() as columns, before any row is dropped, so that none loses its past.
 */
public final class Lags {
  private static final int MOST_STEPS = 100_000;

  private Lags() {}

  /**
   * The table itself if it has every wanted call of a formula, and otherwise a wider one that
   * shares its columns.
   *
   * @param earlier for a number of steps, each row's row so much earlier, or -1
   */
  public static Table addedTo(
      Table table, Formula formula, Predicate<String> wanted, IntFunction<int[]> earlier) {
    Table wider = table;
    for (Expr.Call outer : formula.lookingBack()) {
      if (wanted.test(outer.printed()) && ColumnLookup.find(wider, outer.printed()) == null) {
        for (Expr.Call call : Formula.lookingBack(outer).toList()) {
          if (ColumnLookup.find(wider, call.printed()) == null) {
            Column<?> column = column(call, formula, wider, earlier).setName(call.printed());
            wider = Table.create(table.name(), wider.columns()).addColumns(column);
          }
        }
      }
    }
    return wider;
  }

  private static Column<?> column(
      Expr.Call call, Formula formula, Table table, IntFunction<int[]> earlier) {
    Rows rows = Rows.complete(table, formula.columnsOf(List.of(call.first()), table));
    var evaluator = new Evaluator(formula.source, rows, new Learnt(Optional.empty()), true);
    boolean lag = call.calls(Builtin.LAG);
    int steps =
        new CallSettings(evaluator).whole(call, lag ? "k" : "lag", lag ? 0 : 1, MOST_STEPS, 1);
    int[] sources = earlier.apply(steps);
    if (lag && call.first().unwrapped() instanceof Expr.Name name && rows.has(name.name())) {
      return shifted(rows.column(name.name()), sources);
    }
    double[] values = evaluator.numbers(call.first());
    double[] all = new double[table.rowCount()];
    Arrays.fill(all, Double.NaN);
    for (int i = 0; i < values.length; i++) {
      all[rows.sourceRow(i)] = values[i];
    }
    return DoubleColumn.create(
        "",
        IntStream.range(0, all.length)
            .mapToDouble(
                i ->
                    sources[i] < 0
                        ? Double.NaN
                        : lag ? all[sources[i]] : all[i] - all[sources[i]]));
  }

  /** Keeps the column's type, so that the lag of a factor is a factor. */
  private static <T> Column<T> shifted(Column<T> column, int[] sources) {
    Column<T> shifted = column.emptyCopy();
    for (int source : sources) {
      if (source < 0) {
        shifted.appendMissing();
      } else {
        shifted.append(column, source);
      }
    }
    return shifted;
  }
}
