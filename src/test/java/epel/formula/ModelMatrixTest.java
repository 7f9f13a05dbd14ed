package epel.formula;

import static epel.formula.Fixtures.frame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epel.formula.columns.Rows;
import epel.formula.frame.Coding.NewRows;
import epel.formula.frame.Design;
import epel.formula.frame.ModelFrame;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Holds names, order and values to R 4.2's model.matrix and AER's ivreg: see model-matrix.R. */
class ModelMatrixTest {
  @TestFactory
  Stream<DynamicTest> designsMatchR() throws IOException {
    Table table = Fixtures.mixed();
    return lines("model-matrix.tsv").stream()
        .map(line -> List.of(line.split("\t", -1)))
        .map(
            cells ->
                DynamicTest.dynamicTest(
                    cells.get(0) + ": " + cells.get(1), () -> check(cells, table)));
  }

  private static void check(List<String> cells, Table table) {
    ModelFrame frame = frame(cells.get(0), table);
    Design design =
        switch (cells.get(1)) {
          case "regressors" -> frame.regressors();
          case "instruments" -> frame.instruments().orElseThrow();
          case "beyond" -> frame.coding().apply(beyond(table)).design();
          default ->
              new Design(
                  List.of("response", "offset"),
                  new double[][] {frame.numericResponse(), frame.offset()});
        };
    assertThat(design.names())
        .isEqualTo(IntStream.range(1, cells.size() / 2).mapToObj(j -> cells.get(2 * j)).toList());
    for (int j = 0; j < design.columns().length; j++) {
      double[] column = design.columns()[j];
      double actual =
          IntStream.range(0, column.length).mapToDouble(i -> column[i] * Math.cos(i + 1)).sum();
      double size = Arrays.stream(column).map(Math::abs).sum();
      assertThat(actual)
          .as(design.names().get(j))
          .isCloseTo(Double.parseDouble(cells.get(2 * j + 3)), within(1e-10 * size));
    }
    assertOneRowIsCodedAsInTheFit(frame, table);
  }

  private static Table beyond(Table table) {
    Table moved = table.copy();
    moved.replaceColumn("x", table.numberColumn("x").square().divide(2).setName("x"));
    moved.replaceColumn("z", table.numberColumn("z").multiply(2).subtract(5).setName("z"));
    moved.replaceColumn("w", table.numberColumn("w").multiply(3).setName("w"));
    return moved;
  }

  private static void assertOneRowIsCodedAsInTheFit(ModelFrame frame, Table table) {
    int i = 20;
    NewRows alone = frame.coding().apply(table.rows(frame.rows().sourceRow(i)));
    assertThat(alone.design().names()).isEqualTo(frame.regressors().names());
    assertThat(alone.offset()).containsExactly(frame.offset()[i]);
    for (int j = 0; j < alone.design().columns().length; j++) {
      assertThat(alone.design().columns()[j]).containsExactly(frame.regressors().columns()[j][i]);
    }
  }

  @Test
  void levelsSortAsInEnglishWhateverTheDefaultLocale() throws IOException {
    List<String> sorted = lines("level-order.txt");
    List<String> shuffled = new ArrayList<>(sorted);
    Collections.shuffle(shuffled, new Random(1));
    Table table = Table.create(StringColumn.create("x", shuffled));
    Locale original = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(Rows.complete(table, List.of("x")).groups("x").labels()).isEqualTo(sorted);
    } finally {
      Locale.setDefault(original);
    }
  }

  private static List<String> lines(String resource) throws IOException {
    try (InputStream in = ModelMatrixTest.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
