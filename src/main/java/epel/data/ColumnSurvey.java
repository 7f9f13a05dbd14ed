package epel.data;

import epel.data.Numeral.Mark;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a column finds: its numbers, and the facts that decide its type. No text is
 * kept, so a column that proves to be text takes a second pass.
 */
final class ColumnSurvey {

  /** A cell to quote in a message. */
  record Example(int line, String cell) {}

  private static final class Tally {
    final Example first;
    int count;

    Tally(Example first) {
      this.first = first;
    }
  }

  private final String name;
  private final Set<String> missing;
  private final boolean keptAsText;
  private final DistinctCount distinct = new DistinctCount();
  private final BitSet doubtfulPoints = new BitSet();
  private final BitSet doubtfulCommas = new BitSet();
  private final Map<Mark, Tally> tallies = new EnumMap<>(Mark.class);
  private double[] values = new double[16];
  private int rows;
  private int blanks;
  private long characters;
  private int numbers;
  private int texts;
  private boolean identifiers;
  private boolean fractions;
  private boolean hundreds;
  private boolean markedThousands;
  private boolean mixedUnits;
  private @Nullable String unit;
  private @Nullable Example doubtfulCode;

  ColumnSurvey(String name, ReadSettings settings) {
    this.name = name;
    missing = settings.missing();
    keptAsText = settings.text().contains(name);
  }

  void add(int line, String cell, boolean storedNumber) {
    boolean coded = cell.isEmpty() || (!missing.isEmpty() && missing.contains(cell));
    Numeral numeral = coded || keptAsText ? null : Numeral.parse(cell);
    if (rows == values.length) {
      values = Arrays.copyOf(values, rows + rows / 2);
    }
    distinct.add(cell);
    characters += cell.length();
    if (numeral == null) {
      blanks += cell.isEmpty() ? 1 : 0;
      if (!coded && !MissingCodes.amongNumbers(cell)) {
        texts++;
      } else if (!coded && doubtfulCode == null && MissingCodes.isDoubtful(cell)) {
        doubtfulCode = new Example(line, cell);
      }
      values[rows] = Double.NaN;
    } else {
      double value = numeral.value();
      Mark mark = storedNumber ? Mark.NONE : numeral.mark();
      tallies.computeIfAbsent(mark, unseen -> new Tally(new Example(line, cell))).count++;
      if (mark == Mark.DOUBTFUL_POINT || mark == Mark.DOUBTFUL_COMMA) {
        (mark == Mark.DOUBTFUL_POINT ? doubtfulPoints : doubtfulCommas).set(rows);
      }
      identifiers |= mark == Mark.NONE && !storedNumber && Numeral.isIdentifier(cell, value);
      fractions |= value != Math.rint(value);
      hundreds |= mark == Mark.NONE && Math.abs(value) >= 100;
      markedThousands |= mark != Mark.NONE && Math.abs(value) >= 1000;
      mixedUnits |= unit != null && !unit.equals(numeral.unit());
      unit = numeral.unit();
      numbers++;
      values[rows] = value;
    }
    rows++;
  }

  String name() {
    return name;
  }

  int blanks() {
    return blanks;
  }

  /** About how much memory the column will take, on the cells seen so far. */
  long bytesInTable() {
    boolean text = texts > 0 || mixedUnits || !isMostlyNumbers();
    return FileSizeLimits.columnBytes(
        rows,
        text ? Math.min(rows, distinct.estimate()) : 0,
        characters / Math.max(1, rows - blanks));
  }

  /** The first sign, such as a dash, that is read as a missing number; null if there is none. */
  @Nullable Example doubtfulMissingCode() {
    return isMostlyNumbers() ? doubtfulCode : null;
  }

  boolean isPercentages() {
    return isMostlyNumbers() && !mixedUnits && "%".equals(unit);
  }

  boolean hasDoubtfulMarks() {
    return !doubtfulPoints.isEmpty() || !doubtfulCommas.isEmpty();
  }

  /** The number in a row as written, under this decimal mark, or NaN if there is none. */
  double value(int row, char decimal) {
    boolean grouped = (decimal == '.' ? doubtfulCommas : doubtfulPoints).get(row);
    return grouped ? Numeral.asThousands(values[row]) : values[row];
  }

  int count(Mark mark) {
    Tally tally = tallies.get(mark);
    return tally == null ? 0 : tally.count;
  }

  /** The first cell with a mark that the column has. */
  Example example(Mark mark) {
    return Objects.requireNonNull(tallies.get(mark)).first;
  }

  /** Whether some number has three or more digits and no mark, as 980 beside 1.234. */
  boolean hasHundreds() {
    return hundreds;
  }

  /** Whether some number with a mark, such as 1,234,567, is beyond doubt in the thousands. */
  boolean hasMarkedThousands() {
    return markedThousands;
  }

  /** Whether this is a column of numbers, perhaps with stray text. */
  boolean isMostlyNumbers() {
    return !keptAsText && numbers >= texts && (!identifiers || fractions);
  }

  /** Whether every cell is a number or missing under this decimal mark. */
  boolean isNumbers(char decimal) {
    return isMostlyNumbers() && texts == 0 && !mixedUnits && count(contrary(decimal)) == 0;
  }

  /** The values of a column that {@link #isNumbers}, with NaN where missing. */
  double[] values(char decimal) {
    double[] result = new double[rows];
    Arrays.setAll(result, row -> value(row, decimal));
    double[] codes =
        missing.stream()
            .map(Numeral::parse)
            .filter(Objects::nonNull)
            .mapToDouble(Numeral::value)
            .sorted()
            .toArray();
    double divisor = "%".equals(unit) ? 100 : 1;
    for (int i = 0; i < result.length; i++) {
      result[i] = Arrays.binarySearch(codes, result[i]) >= 0 ? Double.NaN : result[i] / divisor;
    }
    return result;
  }

  /** Frees the memory that the numbers take. */
  void forgetValues() {
    values = new double[0];
  }

  /**
   * A cell as it goes into a text column. Where text strays among numbers, the numbers get a
   * decimal point and lose their grouping, so that a model can tell the stray cell from them.
   */
  String asText(String cell, boolean storedNumber, char decimal) {
    if (missing.contains(cell)) {
      return "";
    }
    if (!isMostlyNumbers()) {
      return !keptAsText
              && (texts == 0 ? MissingCodes.amongNumbers(cell) : MissingCodes.amongLabels(cell))
          ? ""
          : cell;
    }
    Numeral numeral = storedNumber ? null : Numeral.parse(cell);
    if (numeral == null) {
      return MissingCodes.amongNumbers(cell) ? "" : cell;
    }
    boolean alreadyPlain =
        cell.chars()
            .allMatch(c -> (c >= '0' && c <= '9') || c == '-' || (c == '.' && decimal == '.'));
    if (alreadyPlain
        || numeral.mark() == contrary(decimal)
        || (mixedUnits && !numeral.unit().isEmpty())) {
      return cell;
    }
    boolean grouped =
        numeral.mark() == (decimal == '.' ? Mark.DOUBTFUL_COMMA : Mark.DOUBTFUL_POINT);
    double value = grouped ? Numeral.asThousands(numeral.value()) : numeral.value();
    return Numeral.plain(numeral.unit().equals("%") ? value / 100 : value);
  }

  private static Mark contrary(char decimal) {
    return decimal == '.' ? Mark.COMMA : Mark.POINT;
  }
}
