package epel.data;

import epel.EpelException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** Reads a file or a bundled data set into a table. */
public final class TableReader {
  private TableReader() {}

  /** Reads a file, working out its format from its content. */
  public static Table read(Path file) {
    return read(file, ReadSettings.DEFAULTS);
  }

  /** Reads a file, working out whatever the settings leave open. */
  public static Table read(Path file, ReadSettings settings) {
    Character separator = settings.separator();
    return Table.read()
        .csv(CsvReadOptions.builder(file.toFile()).separator(separator == null ? ',' : separator));
  }

  /** Reads the data set of this name from the class path. */
  public static Table bundled(String name) {
    try (InputStream in =
        TableReader.class.getResourceAsStream("/epel/datasets/" + name + ".csv")) {
      var types =
          java.util.List.<ColumnType>of(ColumnType.INTEGER, ColumnType.DOUBLE, ColumnType.STRING);
      return Table.read()
          .csv(CsvReadOptions.builder(in).columnTypesToDetect(types).tableName(name));
    } catch (IOException e) {
      throw new EpelException("The data set " + name + " cannot be read. Rebuild EPEL.", e);
    }
  }
}
