package epel.formula;

import static epel.formula.Fixtures.assertRefused;
import static epel.formula.Fixtures.frame;
import static epel.formula.Fixtures.text;
import static epel.formula.Fixtures.withResponse;
import static org.assertj.core.api.Assertions.assertThat;

import epel.formula.frame.Coding;
import epel.formula.frame.Coding.NewRows;
import epel.formula.frame.ModelFrame;
import epel.formula.frame.ModelFrame.BinaryResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

class ModelFrameTest {
  private static final double NA = Double.NaN;

  @Test
  void oneMaskCoversEveryRoleAndUnusedLevelsVanish() {
    Table table =
        Table.create(
            DoubleColumn.create("y", NA, 2, 3, 4, 5, 6, 7, 8),
            StringColumn.create("f", "a", "", "b", "c", "b", "b", "c", "b"),
            DoubleColumn.create("z", NA, 2, NA, 4, 5, 6, 7, 8),
            DoubleColumn.create("t", 1, 2, 3, NA, 5, 6, 7, 8),
            StringColumn.create("id", "p", "p", "p", "p", "", "r", "q", "r"));
    String before = table.printAll();
    ModelFrame frame =
        ModelFrame.of(Formula.parse("y ~ f + offset(t) | scale(z)"), table, List.of("id"));
    assertThat(frame.rows().droppedByColumn()).hasToString("{y=1, f=1, t=1, z=2, id=1}");
    assertThat(frame.rows().dropped()).isEqualTo(5);
    assertThat(frame.rows().sourceRow(0)).isEqualTo(5);
    assertThat(frame.rows().groups("id").codes()).containsExactly(1, 0, 1);
    assertThat(frame.regressors().names()).containsExactly("(Intercept)", "fc");
    assertThat(frame.instruments().orElseThrow().columns()[1]).containsExactly(-1, 0, 1);
    assertThat(frame.coding().columns()).containsExactly("f", "t");
    assertThat(table.printAll()).isEqualTo(before);
  }

  @Test
  void dotLeavesOutExtraColumnsAndRemovedOnesCostNoRows() {
    Table table = Fixtures.mixed().selectColumns("y", "x", "w", "f");
    ModelFrame frame = ModelFrame.of(Formula.parse("y ~ . - w"), table, List.of("f"));
    assertThat(frame.regressors().names()).containsExactly("(Intercept)", "x");
    assertThat(frame.rows().dropped()).isZero();
  }

  @Test
  void dotOnBothSidesOfTheBarMeansTheColumns() {
    ModelFrame frame =
        frame("y ~ . - z | . - x", Fixtures.mixed().selectColumns("y", "x", "z", "w"));
    assertThat(frame.instruments().orElseThrow().names()).containsExactly("(Intercept)", "z", "w");
  }

  @Test
  void unusableTablesAreNamed() {
    assertRefused(() -> frame("y ~ x", text()), "no rows");
    assertRefused(() -> frame("y ~ x", text("", "")), "No row is complete", "x in 2");
    assertRefused(() -> frame("y ~ x", text("a", "a", "")), "x has only one level, 'a'");
    assertRefused(() -> frame("y ~ .", text("p1", "p2", "p3", "p4")), "id column", ". - x");
    Table clash = text("a", "b", "a").addColumns(IntColumn.create("xb", 1, 2, 4));
    assertRefused(() -> frame("y ~ x + xb", clash), "both be called xb");
  }

  @Test
  void eventIsTheSecondLevel() {
    Map<String, Column<?>> events =
        Map.of(
            "yes", StringColumn.create("x", "yes", "no"),
            "Present", StringColumn.create("x", "Present", "absent"),
            "TRUE", BooleanColumn.create("x", true, false),
            "1", IntColumn.create("x", 1, 0),
            "10", DoubleColumn.create("x", 10, 2));
    events.forEach(
        (event, column) -> {
          BinaryResponse response = frame("x ~ y", withResponse(column)).binaryResponse();
          assertThat(response.event()).isEqualTo(event);
          assertThat(response.values()).containsExactly(1, 0);
        });
  }

  @Test
  void responsesOfTheWrongKindAreNamed() {
    assertRefused(frame("x ~ y", text("a", "b", "c"))::binaryResponse, "3: a, b and c");
    assertThat(frame("I(x == 'c') ~ y", text("a", "b", "c")).binaryResponse().values())
        .containsExactly(0, 0, 1);
    assertRefused(frame("x ~ y", text("a", "a"))::binaryResponse, "'a' in all 2 rows");
    assertRefused(frame("x ~ y", text("a", "b"))::numericResponse, "row 1 has 'a'");
    assertRefused(
        frame("log(y - 1) ~ x", text("a", "b"))::numericResponse,
        "log(y - 1) is infinite in row 1");
  }

  @Test
  void predictionUsesTheLevelsAndScalingsOfTheFit() {
    Coding coding =
        frame("y ~ I(scale(x)^2) + factor(x)", withResponse(DoubleColumn.create("x", 1, 3, 5)))
            .coding();
    NewRows coded = coding.apply(Table.create(IntColumn.create("x").appendMissing().append(5)));
    assertThat(coded.design().columns()).isDeepEqualTo(new double[][] {{1}, {1}, {0}, {1}});
    assertThat(coded.rows().sourceRow(0)).isEqualTo(1);
    assertRefused(
        () -> coding.apply(Table.create(IntColumn.create("x", 1, 4))),
        "Row 2 has the level '4' of factor(x)",
        "1, 3 and 5");
    assertRefused(() -> coding.apply(Table.create(IntColumn.create("X", 1))), "no column 'x'");
    assertRefused(
        () -> coding.apply(Table.create(DateColumn.create("x", LocalDate.EPOCH))), "holds dates");
  }

  @Test
  void rowsOutsideTheBreaksAreCountedInTheFitAndNeverGuessedAfterIt() {
    Table table = Fixtures.mixed();
    ModelFrame narrow = frame("y ~ cut(z, c(1, 4, 11))", table);
    assertThat(narrow.rows().droppedByColumn()).isEqualTo(Map.of("cut(z, c(1, 4, 11))", 5));
    assertThat(narrow.coding().apply(table).rows().count()).isEqualTo(55);

    Coding equal = frame("y ~ cut(z, 2)", table).coding();
    assertThat(equal.apply(Table.create(IntColumn.create("z", 6, 7))).design().columns()[1])
        .containsExactly(0, 1);
    assertRefused(
        () -> equal.apply(Table.create(IntColumn.create("z", 6, 12))),
        "Row 2 has z = 12",
        "(0.99,6]");
  }

  @Test
  void listedLevelsChooseTheEvent() {
    assertThat(
            frame("factor(sex, levels = c('male', 'female')) ~ x", Fixtures.mixed())
                .binaryResponse()
                .event())
        .isEqualTo("female");
  }

  @Test
  void aDotBeforeTwoBarsLeavesOutTheOtherPartsAndTheClusters() {
    Table table = Fixtures.mixed().selectColumns("y", "x", "z", "w", "f", "g");
    ModelFrame frame = ModelFrame.of(Formula.parse("y ~ . | x | z"), table, List.of("f:g"));
    assertThat(frame.regressors().names()).containsExactly("(Intercept)", "x", "w");
    assertThat(frame.instruments().orElseThrow().names()).containsExactly("(Intercept)", "z", "w");
  }

  @Test
  void typicalRowsHoldMeansAndCommonestLevels() {
    Table table =
        text("a", "b", "b", "b")
            .addColumns(
                IntColumn.create("g", 7, 7, 7, 1),
                IntColumn.create("z", 1, 2, 3, 4),
                IntColumn.create("t", 4, 2, 3, 1));
    ModelFrame frame = frame("y ~ t + x + factor(g) + z", table);
    assertThat(frame.coding().apply(Fixtures.typicalAlong(frame, "t", 0, 9)).design().columns())
        .isDeepEqualTo(new double[][] {{1, 1}, {0, 9}, {1, 1}, {1, 1}, {2.5, 2.5}});
    assertThat(frame.typicalRows(new double[] {7, 1, 1, 11}).heldApartFrom(List.of("t")))
        .containsExactly("x = b", "g = 1", "z = 2.8");
  }

  @Test
  void typicalRowsServeEveryKindOfTerm() {
    ModelFrame frame = frame("y ~ . + I(day > '2020-03-01') + I(g == 2)", Fixtures.mixed());
    for (String column : List.of("x", "day")) {
      assertThat(frame.coding().apply(Fixtures.typicalAlong(frame, column, 0, 0, 0)).rows().count())
          .isEqualTo(3);
    }
  }
}
