package epel.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/**
 * Cuts lines into {@linkplain Row#clean clean} cells. Commons CSV is the authority, but it takes
 * longer than all the rest of reading, so it gets only the lines whose quotes need thought.
 */
final class CellSplitter {
  private final LineReader lines;
  private final char separator;
  private final Iterator<CSVRecord> records;
  private String[] cells = new String[16];
  private int count;

  CellSplitter(LineReader lines, char separator) throws IOException {
    this.lines = lines;
    this.separator = separator;
    // This quote mode keeps "" apart from the nothing between two blanks, which becomes null.
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setQuoteMode(QuoteMode.ALL_NON_NULL)
            .get();
    records = CSVParser.parse(lines, format).iterator();
  }

  /** The cells of a line whose quotes all stand at the two ends of a cell; null for any other. */
  String @Nullable [] simpleCells(String line) {
    count = 0;
    int quote = line.indexOf('"');
    int end = -1;
    while (end < line.length()) {
      int start = end + 1;
      if (start == quote) {
        end = line.indexOf('"', start + 1) + 1;
        if (end == 0 || (end < line.length() && line.charAt(end) != separator)) {
          return null;
        }
        add(line.substring(start + 1, end - 1));
        quote = line.indexOf('"', end);
      } else {
        end = line.indexOf(separator, start);
        end = end < 0 ? line.length() : end;
        if (quote >= 0 && quote < end) {
          return null;
        }
        String cell = line.substring(start, end);
        add(separator == ' ' && cell.isBlank() ? null : cell);
      }
    }
    return Arrays.copyOf(cells, count);
  }

  /** Parses the record that starts with the line just taken, and may run on over more. */
  CSVRecord parse(String line) {
    lines.putBack(line);
    return records.next();
  }

  String[] cells(CSVRecord record) {
    count = 0;
    record.forEach(this::add);
    return Arrays.copyOf(cells, count);
  }

  /** Two ditto marks make valid CSV, which swallows the rows between them. */
  boolean hasLoneQuote(CSVRecord record) {
    String ends = separator + "\n";
    return record.stream()
        .anyMatch(
            cell ->
                cell != null
                    && cell.indexOf(separator) >= 0
                    && ends.indexOf(cell.charAt(0)) >= 0
                    && ends.indexOf(cell.charAt(cell.length() - 1)) >= 0);
  }

  private void add(@Nullable String cell) {
    if (cell != null || separator != ' ') {
      if (count == cells.length) {
        cells = Arrays.copyOf(cells, 2 * count);
      }
      cells[count++] = cell == null ? "" : Row.clean(cell);
    }
  }
}
