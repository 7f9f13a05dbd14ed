package epel.formula;

import static epel.formula.Fixtures.assertRefused;
import static epel.formula.Fixtures.frame;
import static epel.formula.Fixtures.text;
import static epel.formula.Fixtures.withResponse;
import static org.assertj.core.api.Assertions.assertThat;

import epel.formula.columns.ColumnLookup;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.formula.frame.Coding;
import epel.formula.frame.Design;
import epel.formula.frame.ModelFrame;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.ShortColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.api.TimeColumn;
import tech.tablesaw.columns.Column;

class ColumnTypesTest {
  private static Rows rows(Column<?> column) {
    return Rows.complete(Table.create(column), List.of("x"));
  }

  static Stream<Column<?>> oneAndZero() {
    return Stream.of(
        ShortColumn.create("x", (short) 1, (short) 0),
        IntColumn.create("x", 1, 0),
        LongColumn.create("x", 1L, 0L),
        FloatColumn.create("x", 1f, 0f),
        DoubleColumn.create("x", 1.0, 0.0),
        BooleanColumn.create("x", true, false),
        StringColumn.create("x", "1", "0"),
        StringColumn.create("x", "TRUE", "FALSE"),
        StringColumn.create("x", "True", "false"),
        StringColumn.create("x", "T", "F"),
        StringColumn.create("x", "1970-01-01T00:00:01Z", "1970-01-01"),
        StringColumn.create("x", "1969-12-31 19:00:01.000-05:00", "1970-01-01 00:00 UTC"),
        DateColumn.create("x", LocalDate.of(1970, 1, 2), LocalDate.EPOCH),
        TimeColumn.create("x", LocalTime.of(0, 0, 1), LocalTime.MIDNIGHT),
        DateTimeColumn.create("x", LocalDate.EPOCH.atTime(0, 0, 1), LocalDate.EPOCH.atStartOfDay()),
        InstantColumn.create("x", Instant.ofEpochSecond(1), Instant.EPOCH));
  }

  @ParameterizedTest
  @MethodSource("oneAndZero")
  void everyTypeGivesNumbersGroupsAndMissingValues(Column<?> column) {
    Rows rows = rows(column.appendMissing());
    assertThat(rows.droppedByColumn()).isEqualTo(Map.of("x", 1));
    assertThat(rows.numbers("x")).containsExactly(1, 0);
    assertThat(rows.groups("x").codes()).containsExactly(1, 0);
  }

  @Test
  void longIdsStayDistinct() {
    assertThat(rows(LongColumn.create("x", Long.MAX_VALUE, Long.MAX_VALUE - 1)).groups("x").codes())
        .containsExactly(1, 0);
    assertThat(
            rows(StringColumn.create("x", "10000000000000000002", "10000000000000000001"))
                .groups("x")
                .codes())
        .containsExactly(1, 0);
    assertThat(rows(StringColumn.create("x", "7", "007", "NA")).groups("x").labels())
        .containsExactly("007", "7");
  }

  @Test
  void numericLevelsSortNumerically() {
    assertThat(
            rows(DoubleColumn.create("x", 10, -2, -0.0, 0, 0.1 + 0.2, 0.3, -10, 1e5))
                .groups("x")
                .labels())
        .containsExactly("-10", "-2", "0", "0.3", "10", "100000");
  }

  @Test
  void floatsAreTheDecimalsTyped() {
    assertThat(rows(FloatColumn.create("x", 0.1f, -123.456f, 0f, 16777216f)).numbers("x"))
        .containsExactly(0.1, -123.456, 0, 16777216);
  }

  @Test
  void infiniteCellIsNamedByItsRowInTheUsersTable() {
    Table table = withResponse(DoubleColumn.create("x", Double.NaN, 1, Double.POSITIVE_INFINITY));
    assertRefused(() -> frame("y ~ I(1/x)", table), "I(1/x)", "infinite in row 3");
    assertRefused(
        () -> Rows.complete(table, List.of("x")).numbers("x"), "'x' is infinite in row 3");
  }

  @Test
  void missingMarkersAmongNumbersAreMissing() {
    ModelFrame frame =
        frame("y ~ x", text("1", "NA", "n/a", "NULL", ".", "-", " 2 ", "#N/A", " ", "30"));
    assertThat(frame.regressors().columns()[1]).containsExactly(1, 2, 30);
    assertThat(frame.rows().dropped()).isEqualTo(7);
    assertThat(frame.coding().apply(text("NA")).rows().count()).isZero();
  }

  @Test
  void markersAmongWordsAreLabels() {
    ModelFrame frame = frame("y ~ x", text("EU", "NA", "EU", "NA"));
    assertThat(frame.regressors().names()).containsExactly("(Intercept)", "xNA");
    assertThat(frame.coding().apply(text("NA")).design().columns()[1]).containsExactly(1);
  }

  @Test
  void strayTextAmongNumbersIsNamed() {
    Table table = text("1", "2", "1", "3+", "2");
    assertRefused(() -> frame("y ~ x", table), "row 4 has '3+'", "factor(x)");
    assertThat(frame("y ~ factor(x)", table).regressors().names())
        .containsExactly("(Intercept)", "factor(x)2", "factor(x)3+");
    assertRefused(() -> frame("y ~ x", text("1.5", "2d", "3")), "row 2 has '2d'");
    assertRefused(() -> frame("y ~ x", text("1,5", "3,25", "oops")), "row 3 has 'oops'");
    assertRefused(
        () -> frame("y ~ x", text("1", "3,25", "1.234,5")), "row 2 has '3,25'", "decimal comma");
    assertRefused(() -> frame("y ~ x", text("$5", "$7", "$5")), "row 1 has '$5'");
  }

  @Test
  void fewCodesAndRangesAreLevelsButMeasurementsAreNumbers() {
    assertThat(frame("y ~ x", text("1", "2", "1", "2")).regressors().names()).endsWith("x2");
    assertThat(frame("y ~ x", text("18-24", "65+", "18-24")).regressors().names()).endsWith("x65+");
    assertThat(frame("y ~ x", text("1.5", "2", "-1e3")).regressors().columns()[1])
        .containsExactly(1.5, 2, -1000);
  }

  @Test
  void flagsAsTextCountInArithmeticAndKeepTheirNamesAsAFactor() {
    Table table = text("true", "false", "true", "");
    Design design = frame("y ~ x + I(!x) + I(x * y) + I(x == TRUE & y > 1)", table).regressors();
    assertThat(design.names().subList(1, 4)).containsExactly("xtrue", "I(!x)TRUE", "I(x * y)");
    assertThat(design.columns())
        .isDeepEqualTo(new double[][] {{1, 1, 1}, {1, 0, 1}, {0, 1, 0}, {1, 0, 3}, {0, 0, 1}});
    assertThat(frame("x ~ y", table).numericResponse()).containsExactly(1, 0, 1);
    Table booleans = Table.create(BooleanColumn.create("x", false, true));
    assertThat(frame("y ~ x", table).coding().apply(booleans).design().columns()[1])
        .containsExactly(0, 1);
  }

  @Test
  void otherWordsAreNotFlags() {
    assertRefused(() -> frame("y ~ I(2 * x)", text("TRUE", "maybe", "FALSE")), "row 2 has 'maybe'");
    assertRefused(() -> frame("y ~ I(2 * x)", text("F", "M", "F")), "row 1 has 'F'");
    assertRefused(() -> frame("y ~ x", text("1.5", "TRUE", "2.5")), "row 2 has 'TRUE'");
  }

  @Test
  void timestampsAsTextAreTimes() {
    Table table =
        text("2021-03-01T09:00:00+02:00", "2021-03-01T08:00:00Z", "NA", "2021-03-02 00:00");
    double midnight = 18_687 * 86_400.0;
    assertThat(
            frame("y ~ 0 + x + as.numeric(x > '2021-03-01 07:30')", table).regressors().columns())
        .isDeepEqualTo(
            new double[][] {
              {midnight + 7 * 3600, midnight + 8 * 3600, midnight + 86_400}, {0, 1, 1}
            });
    assertThat(rows(table.column("x")).groups("x").codes()).containsExactly(0, 1, 2);
    Table stray = text("2021-03-01T08:00", "2021-02-30T08:00", "2021-03-02T08:00");
    assertRefused(() -> frame("y ~ x", stray), "row 2 has '2021-02-30T08:00'");
    assertThat(frame("y ~ factor(x)", stray).regressors().names()).hasSize(3);
  }

  @Test
  void aDateIsComparedWithATimeInOneUnit() {
    Table table =
        text("2021-03-01T08:00", "2021-03-03T08:00")
            .addColumns(
                DateColumn.create("day", LocalDate.of(2021, 3, 2), LocalDate.of(2021, 3, 2)));
    assertThat(frame("I(x > day) ~ 1", table).numericResponse()).containsExactly(0, 1);
  }

  @Test
  void newRowsGiveDatesAsDatesOrIsoTextButNeverAsNumbers() {
    Coding coding = frame("y ~ day", Fixtures.mixed()).coding();
    for (Column<?> year :
        List.of(IntColumn.create("day", new int[] {2021}), DoubleColumn.create("day", 2021.0))) {
      assertRefused(() -> coding.apply(Table.create(year)), "'day' holds numbers", "2021-03-01");
    }
    assertRefused(
        () -> coding.apply(Table.create(StringColumn.create("day", "2021"))), "row 1 has '2021'");
    assertThat(
            coding
                .apply(Table.create(StringColumn.create("day", "1970-02-01")))
                .design()
                .columns()[1])
        .containsExactly(31);
  }

  @Test
  void aColonCombinesColumnsUnlessOneIsSoNamed() {
    Table table =
        Table.create(
            IntColumn.create("a", 10, 2, 10, 2, 2),
            StringColumn.create("b", "u", "u", "u", "v", ""));
    Groups groups = Rows.complete(table, List.of("a:b")).groups("a:b");
    assertThat(groups.labels()).containsExactly("2:u", "2:v", "10:u");
    assertThat(groups.codes()).containsExactly(2, 0, 2, 1);
    assertRefused(() -> Rows.complete(table, List.of("a:B")), "no column 'B'");
    table.addColumns(IntColumn.create("a:b", 1, 1, 1, 1, 2));
    assertThat(Rows.complete(table, List.of("a:b")).groups("a:b").labels())
        .containsExactly("1", "2");
  }

  @Test
  void columnsAreFoundByExactName() {
    Table table = withResponse(DoubleColumn.create("Cafe\u0301", 1, 2));
    assertThat(ColumnLookup.require(table, "Café")).isSameAs(table.column(1));
    assertRefused(() -> ColumnLookup.require(table, "Y"), "no column 'Y'", "Did you mean y?");
  }

  @Test
  void columnsOfUnequalLengthAreRefused() {
    Table table = text("a", "b");
    table.stringColumn("x").append("c");
    assertRefused(() -> frame("y ~ x", table), "3 values", "2 rows");
  }
}
