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
