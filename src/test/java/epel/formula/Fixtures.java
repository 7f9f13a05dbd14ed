package epel.formula;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epel.EpelException;
import epel.formula.columns.Cells;
import epel.formula.frame.ModelFrame;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Small tables and short cuts for the tests of this package. */
final class Fixtures {
  private Fixtures() {}

  /** The table that model-matrix.R builds. */
  static Table mixed() {
    return Table.create(
        numbers("y", i -> 2 + Math.sin(i)),
        numbers("x", i -> 3 + 2 * Math.sin(2 * i)),
        IntColumn.create("z", IntStream.rangeClosed(1, 60).map(i -> i * 7 % 11 + 1)),
        numbers("w", i -> i % 13 == 0 ? Double.NaN : Math.cos(3 * i)),
        StringColumn.create("f", each(i -> List.of("b", "A", "c").get(i % 3))),
        StringColumn.create("sex", each(i -> i / 3 % 2 == 0 ? "male" : "female")),
        numbers("g", i -> List.of(10.0, 2.0, 1.0, 2.5).get(i / 2 % 4)),
        BooleanColumn.create("ok", each(i -> i % 5 < 2)),
        DateColumn.create("day", each(i -> LocalDate.of(2020, 1, 1).plusDays(3L * i))),
        numbers("Annual Income", i -> 1000 + i * i),
        numbers("größe.cm", i -> 150 + i % 17));
  }

  /** The column beside a response y of 1, 2, 3 and so on. */
  static Table withResponse(Column<?> column) {
    return Table.create(IntColumn.indexColumn("y", column.size(), 1), column);
  }

  static Table text(String... cells) {
    return withResponse(StringColumn.create("x", cells));
  }

  static ModelFrame frame(String formula, Table table) {
    return ModelFrame.of(Formula.parse(formula), table, List.of());
  }

  static void assertRefused(ThrowingCallable action, String... fragments) {
    assertThatThrownBy(action).isInstanceOf(EpelException.class).hasMessageContainingAll(fragments);
  }

  private static DoubleColumn numbers(String name, IntToDoubleFunction value) {
    return DoubleColumn.create(name, IntStream.rangeClosed(1, 60).mapToDouble(value));
  }

  private static <T> List<T> each(IntFunction<T> value) {
    return IntStream.rangeClosed(1, 60).mapToObj(value).toList();
  }

  /** Rows in which one column takes the values, and the other predictors are typical. */
  static Table typicalAlong(ModelFrame frame, String column, double... values) {
    double[] weights = new double[frame.rows().count()];
    Arrays.fill(weights, 1);
    return frame
        .typicalRows(weights)
        .around(List.of(Cells.column(column, frame.rows().kind(column), values)));
  }
}
