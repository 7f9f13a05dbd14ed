package epel.chart;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.formula.frame.TypicalRows;
import epel.formula.syntax.Expr;
import epel.linalg.Vectors;
import epel.plot.Horizontal;
import epel.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.Column;

/**
 * Moves a numeric term such as {@code log(price / citations)} over its range while the other terms
 * stay put, by choosing values of the columns that no other term uses.
 */
final class TermSweep {
  private static final int CANDIDATES = 2000;

  /** With its partners held, a column may need values this many times beyond its own. */
  private static final double STRETCH = 1000;

  private final Expr term;
  private final TypicalRows typical;
  private final Rows rows;
  private final double[] observed;

  TermSweep(Expr term, TypicalRows typical, Rows rows) {
    this.term = term;
    this.typical = typical;
    this.rows = rows;
    observed = typical.observed(term);
  }

  PredictorAxis axis() {
    Horizontal look = Horizontal.of(term.printed());
    List<String> columns = typical.columnsIn(term);
    List<String> free =
        columns.stream().filter(column -> !entersElsewhere(column, term, typical)).toList();
    if (free.equals(columns) || (columns.size() == 1 && isMonotone(columns.get(0)))) {
      return new PredictorAxis(look, columns, observed, members -> asSeen(columns, members));
    }
    String varied =
        free.stream()
            .filter(column -> !typical.onlyAsSeen(column) && !rows.kind(column).isTemporal())
            .findFirst()
            .orElseThrow(
                () -> tied(term, columns.stream().filter(c -> !free.contains(c)).toList().get(0)));
    return new PredictorAxis(look, List.of(varied), observed, members -> searched(varied, members));
  }

  /** Whether the formula uses the column other than through this term. */
  static boolean entersElsewhere(String column, Expr term, TypicalRows typical) {
    return typical.expressions().stream().anyMatch(other -> names(other, column, term));
  }

  private static boolean names(Expr expression, String column, Expr outside) {
    if (expression instanceof Expr.Name name) {
      return name.name().equals(column);
    }
    return !expression.printed().equals(outside.printed())
        && expression.parts().stream().anyMatch(part -> names(part, column, outside));
  }

  static EpelException tied(Expr term, String column) {
    return new EpelException(
        Wording.format(
            "%s cannot vary by itself, because %s enters other terms too. Plot against \"%s\".",
            term.printed(), column, column));
  }

  /** If so, the term fixes the column, and with it every other term of that column. */
  private boolean isMonotone(String column) {
    if (rows.kind(column).isFactor()) {
      return false;
    }
    int[] rising =
        PredictorAxis.spread(rows.numbers(column), IntStream.range(0, observed.length).toArray());
    return IntStream.range(1, rising.length)
        .mapToDouble(k -> Math.signum(observed[rising[k]] - observed[rising[k - 1]]))
        .allMatch(
            sign -> sign != 0 && sign == Math.signum(observed[rising[1]] - observed[rising[0]]));
  }

  private PredictorAxis.Sweep asSeen(List<String> columns, int[] members) {
    int[] chosen = PredictorAxis.spread(observed, members);
    return new PredictorAxis.Sweep(
        Vectors.select(observed, chosen),
        columns.stream().<Column<?>>map(name -> typical.cells(name, chosen)).toList());
  }

  /** Tries many values of one column, and keeps those that put the term inside its range. */
  private PredictorAxis.Sweep searched(String column, int[] members) {
    double[] candidates = candidates(rows.numbers(column));
    double[] values =
        typical.evaluate(term, typical.around(List.of(DoubleColumn.create(column, candidates))));
    var range = Arrays.stream(Vectors.select(observed, members)).summaryStatistics();
    int[] inside =
        IntStream.range(0, values.length)
            .filter(k -> values[k] >= range.getMin() && values[k] <= range.getMax())
            .toArray();
    int[] chosen = PredictorAxis.spread(values, inside);
    return new PredictorAxis.Sweep(
        Vectors.select(values, chosen),
        List.of(DoubleColumn.create(column, Vectors.select(candidates, chosen))));
  }

  /** Evenly spaced, for sums and differences, and geometrically, for products and ratios. */
  private static double[] candidates(double[] seen) {
    var range = Arrays.stream(seen).summaryStatistics();
    double reach = 3 * (range.getMax() - range.getMin());
    double size = Math.log(Vectors.maxAbs(seen));
    return DoubleStream.concat(
            Arrays.stream(Vectors.grid(range.getMin() - reach, range.getMax() + reach, CANDIDATES)),
            Arrays.stream(
                    Vectors.grid(
                        size - 3 * Math.log(STRETCH), size + Math.log(STRETCH), CANDIDATES))
                .map(Math::exp)
                .flatMap(value -> DoubleStream.of(value, -value)))
        .toArray();
  }
}
