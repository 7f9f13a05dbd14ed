package epel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epel.data.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ReadOptionsTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  @Test
  void decimalSettlesAnAmbiguousNumber() throws IOException {
    assertThat(read("a;b\n1,234;1\n", DEFAULTS.decimal(',')).get(0, 0)).isEqualTo(1.234);
    assertThat(read("a;b\n1,234;1\n", DEFAULTS.decimal('.')).get(0, 0)).isEqualTo(1234);
  }

  @Test
  void optionsCombine() throws IOException {
    ReadOptions options =
        DEFAULTS.separator(':').encoding("windows-1251").skip(2).missing("-99", "x").text("code");
    Table table = read("a:b\n1:2\nвес:code\n-99.0:NA\nx:12\n2.5:x\n", options);
    assertThat(table.doubleColumn("вес").asDoubleArray())
        .containsExactly(Double.NaN, Double.NaN, 2.5);
    assertThat(table.stringColumn("code").asList()).containsExactly("NA", "12", "");
  }

  @Test
  void headerSaysWhatTheFirstRowIs() throws IOException {
    assertThat(read("1,2\n3,4\n", DEFAULTS.header(false)).intColumn("V1").asList())
        .containsExactly(1, 3);
    assertThat(read("2019,2020\n3,4\n", DEFAULTS.header(true)).columnNames())
        .containsExactly("2019", "2020");
  }

  @Test
  void withoutGuessingEveryRowAndColumnIsKept() throws IOException {
    ReadOptions literal = DEFAULTS.guess(false);
    Table table = read(",x\n1,500\n2,600\n3,Total\n", literal);
    assertThat(table.shape()).contains("3 rows X 2 cols");
    assertThat(read("Title,\nx,y\n1,2\n", literal).columnNames()).containsExactly("Title", "V2");
    assertThat(read("1,2\n3,4\n", literal).columnNames()).containsExactly("1", "2");
    assertThat(read("g,y\na,70\nb,80\nTotal,150\n", literal).rowCount()).isEqualTo(3);
    assertThatThrownBy(() -> read("x,y\n1,2\nSource: a\n", literal)).hasMessageContaining("line 3");
  }

  @Test
  void lastLineEndsTheTable() throws IOException {
    String text = "g,y\na,70\n\nb,80\nTotal,150\n\n\"another table\n";
    assertThat(read(text, DEFAULTS.lastLine(4)).rowCount()).isEqualTo(2);
    assertThat(read(text, DEFAULTS.lastLine(5)).rowCount()).isEqualTo(3);
    assertThatThrownBy(() -> DEFAULTS.lastLine(0)).hasMessageContaining("1 or more");
  }

  @Test
  void commentsAboveATableWithNoHeaderArePassedOver() throws IOException {
    assertThat(read("# from the logger\n1 2\n3 4\n", DEFAULTS.header(false)).rowCount())
        .isEqualTo(2);
  }

  @Test
  void badOptionsAreRefused() {
    assertThatThrownBy(() -> DEFAULTS.decimal(';')).hasMessageContaining("decimal mark");
    assertThatThrownBy(() -> DEFAULTS.separator('"')).hasMessageContaining("separator");
    assertThatThrownBy(() -> DEFAULTS.encoding("no such")).hasMessageContaining("no encoding");
    assertThatThrownBy(() -> DEFAULTS.skip(-1)).hasMessageContaining("0 or more");
    assertThatThrownBy(() -> read("a\n1\n", DEFAULTS.text("b")))
        .hasMessageContaining("no column `b`");
    assertThatThrownBy(() -> read("вес\n1\n", DEFAULTS.encoding("UTF-8")))
        .hasMessageContaining("not valid UTF-8");
  }

  private Table read(String text, ReadOptions options) throws IOException {
    Path file = Files.write(folder.resolve("data.csv"), text.getBytes("windows-1251"));
    return TableReader.read(file, options.settings());
  }
}
