package epel.data;

import epel.EpelException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVRecord;

/** The rows of a CSV, tab-separated or space-separated file. */
final class DelimitedText implements RowSource {
  private static final int SAMPLE_LINES = 200;
  private static final int SAMPLE_CHARS = 1_000_000;
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\\w\\r\\n])\"?\\1* *[\\r\\n]");
  private static final Pattern BACKSLASH_QUOTE = Pattern.compile("\\\\\"[^\",;|\\t\\r\\n]");

  private final Path file;
  private final Charset encoding;
  private final int skip;
  private final char separator;
  private final boolean backslashQuotes;
  private final boolean startsQuoted;

  DelimitedText(Path file, Charset encoding, ReadSettings settings, FileSizeLimits limits)
      throws IOException {
    this.file = file;
    this.encoding = encoding;
    int skipped = Objects.requireNonNullElse(settings.skip(), 0);
    String sample = sample(skipped);
    Matcher declared = SEPARATOR_LINE.matcher(sample);
    boolean declares = declared.lookingAt();
    Character given = settings.separator();
    skip = declares ? skipped + 1 : skipped;
    separator =
        given != null ? given : declares ? declared.group(1).charAt(0) : Separators.detect(sample);
    // R's write.table puts a backslash before a quote inside a text, where CSV doubles the quote.
    backslashQuotes = separator == ' ' || BACKSLASH_QUOTE.matcher(sample).find();
    startsQuoted = sample.startsWith("\"");
    limits.checkCells(fewestCells(sample));
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    BitSet noStoredNumbers = new BitSet();
    int line = skip + 1;
    boolean afterBlank = false;
    try (var lines = new LineReader(open(skip), this::toPlainCsv)) {
      var splitter = new CellSplitter(lines, separator);
      for (String text = lines.nextLine(); text != null; text = lines.nextLine()) {
        line = skip + lines.lines();
        String[] cells = splitter.simpleCells(text);
        if (cells == null) {
          CSVRecord record = splitter.parse(text);
          if (skip + lines.lines() > line && splitter.hasLoneQuote(record)) {
            throw badQuote(line);
          }
          cells = splitter.cells(record);
        }
        Row row = new Row(line, cells, noStoredNumbers, afterBlank);
        if (row.extent() > 0 && !visitor.test(row)) {
          return;
        }
        afterBlank = row.extent() == 0;
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw badQuote(line);
      }
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  public boolean omitsEmptyCells() {
    return false;
  }

  @Override
  public boolean startsQuoted() {
    return startsQuoted;
  }

  @Override
  public boolean mayHaveRowNames() {
    // Between commas, a cell too many is more often a decimal comma, unless R has quoted the names.
    return separator != ',' || startsQuoted;
  }

  @Override
  public boolean separatedBy(char separator) {
    return this.separator == separator;
  }

  private String toPlainCsv(String line) {
    String plain = backslashQuotes ? line.replace("\\\"", "\"\"") : line;
    return separator == ' ' ? plain.replace('\t', ' ') : plain;
  }

  private static EpelException badQuote(int line) {
    return new EpelException(
        "line "
            + line
            + " has a quote (\") that is not closed at the end of its cell. Close it or remove it;"
            + " a quote inside a quoted cell is written twice (\"\").");
  }

  /** Half of what the sample suggests, since later lines may be longer. */
  private long fewestCells(String sample) throws IOException {
    long cells = sample.chars().filter(c -> c == '\n' || (c == separator && c != ' ')).count();
    double samples = (double) Files.size(file) / Math.max(1, sample.getBytes(encoding).length);
    return (long) (cells * samples / 2);
  }

  private String sample(int skipped) throws IOException {
    StringBuilder sample = new StringBuilder();
    int lines = 0;
    try (Reader in = open(skipped)) {
      for (int c = in.read();
          c >= 0 && lines < SAMPLE_LINES && sample.length() < SAMPLE_CHARS;
          c = in.read()) {
        sample.append((char) c);
        lines += c == '\n' || c == '\r' ? 1 : 0;
      }
    }
    if (lines == 0 && sample.length() == SAMPLE_CHARS) {
      throw new EpelException(
          "its first line is longer than the limit of 1,000,000 characters. Save it with one line"
              + " for each observation.");
    }
    return sample.toString();
  }

  private BufferedReader open(int skipped) throws IOException {
    BufferedReader in = Files.newBufferedReader(file, encoding);
    try {
      in.mark(1);
      if (in.read() != '\uFEFF') {
        in.reset();
      }
      int remaining = skipped;
      while (remaining > 0 && in.readLine() != null) {
        remaining--;
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
