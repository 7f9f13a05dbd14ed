package epel.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TableViewTest {
  @Test
  void textIsFlushLeftAndNumbersFlushRight() {
    Table table =
        Table.create(
            StringColumn.create("term", "a", "two\nlines"), DoubleColumn.create("mean", 12.5, -1));
    assertThat(Display.text(table))
        .isEqualTo(
            """
            term       mean
            a          12.5
            two lines  -1.0\
            """);
  }

  @Test
  void numbersKeepFourDigitsAndNeverRoundToZero() {
    assertThat(cells(Math.PI, 0.1 + 0.2)).containsExactly("3.142", "0.300");
    assertThat(cells(1, 2019, 1234567890)).containsExactly("1", "2019", "1234567890");
    assertThat(cells(12345.678, 3.2e-9)).containsExactly("12345.68", "3.20e-09");
    assertThat(cells(1e300, Double.NaN, Double.NEGATIVE_INFINITY))
        .containsExactly("1.00e+300", "NA", "-Infinity");
  }

  @Test
  void aProbabilityNeverRoundsToOne() {
    assertThat(cells(0.1234, 0.999999, 1)).containsExactly("0.1234", ">0.9999", "1.0000");
    assertThat(cells(2.345, 0.999999)).containsExactly("2.345", "1.000");
  }

  @Test
  void aLongTableShowsBothEndsAndItsSize() {
    Rendering view = TableView.render(Table.create(IntColumn.indexColumn("i", 1000, 1)));
    assertThat(view.text().split("\\s*\\n\\s*"))
        .containsSequence("5", "...", "996")
        .endsWith("1000", "1,000 rows, 1 column");
    assertThat(view.html()).contains(">1000<", "1,000 rows").doesNotContain(">500<");
  }

  @Test
  void aWideTableShowsBothEnds() {
    Table table = Table.create();
    IntStream.rangeClosed(1, 100).forEach(j -> table.addColumns(IntColumn.create("c" + j, 1)));
    assertThat(Display.text(table)).contains("c10  ...  c91", "c100", "1 row, 100 columns");
  }

  @Test
  void anEmptyTableSaysSo() {
    assertThat(Display.text(Table.create())).contains("0 rows, 0 columns");
  }

  private static Stream<String> cells(double... values) {
    Table table = Table.create(DoubleColumn.create("x", values));
    return Display.text(table).lines().skip(1).map(String::strip);
  }
}
