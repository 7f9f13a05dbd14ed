package epel.formula.columns;

import epel.EpelException;
import epel.formula.syntax.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/**
 * A column of text. One stray cell makes a reader type a column of numbers as text, and as a factor
 * it would give a wrong model without a word. So text that is mostly numbers counts as numbers.
 */
final class TextCells implements Cells {
  /** Up to this many whole numbers, stored as text with nothing amiss, are meant as categories. */
  private static final int FEW_CODES = 12;

  private final String name;
  private final List<String> texts = new ArrayList<>();
  private final List<NumberText> looks = new ArrayList<>();
  private final int[] textOfRow;
  private final Content kind;

  TextCells(StringColumn column, @Nullable Content fitted) {
    name = column.name();
    textOfRow = new int[column.size()];
    Map<String, Integer> indices = new HashMap<>();
    for (int row = 0; row < textOfRow.length; row++) {
      String text = Objects.requireNonNullElse(column.get(row), "");
      Integer index = indices.get(text);
      if (index == null) {
        index = texts.size();
        indices.put(text, index);
        texts.add(text);
        looks.add(NumberText.of(text));
      }
      textOfRow[row] = index;
    }
    kind = fitted == null ? apparentKind() : fitted;
  }

  private Content apparentKind() {
    int numbersLessWords = 0;
    for (int text : textOfRow) {
      NumberText look = looks.get(text);
      if (look == NumberText.WORD) {
        numbersLessWords--;
      } else if (look.isPlainNumber() || look == NumberText.FORMATTED) {
        numbersLessWords++;
      }
    }
    if (numbersLessWords <= 0) {
      return Content.LABELS;
    }
    if (looks.contains(NumberText.DECIMAL)
        || looks.contains(NumberText.FORMATTED)
        || looks.contains(NumberText.WORD)) {
      return Content.NUMBERS;
    }
    boolean few =
        Collections.frequency(looks, NumberText.WHOLE) <= FEW_CODES
            && !looks.contains(NumberText.MARKER);
    return few || looks.contains(NumberText.CODE) ? Content.CODES : Content.NUMBERS;
  }

  @Override
  public Content kind() {
    return kind;
  }

  /** Among words, NA or a dash may be a true label: Namibia, or a negative test. */
  @Override
  public boolean isMissing(int row) {
    NumberText look = looks.get(textOfRow[row]);
    return look == NumberText.BLANK || (look == NumberText.MARKER && kind != Content.LABELS);
  }

  @Override
  public double[] numbers(int[] rows) {
    double[] valueOfText = new double[texts.size()];
    boolean flags = holdsFlags();
    for (int t = 0; t < valueOfText.length; t++) {
      double otherwise = flags ? Spelling.truthValue(texts.get(t)) : Double.NaN;
      valueOfText[t] = looks.get(t).isPlainNumber() ? NumberText.value(texts.get(t)) : otherwise;
    }
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = valueOfText[textOfRow[rows[i]]];
      if (Double.isNaN(values[i])) {
        throw notNumbers(rows, rows[i]);
      }
    }
    return values;
  }

  /** Whether its words say true or false. Beside other letters, T or F may be a grade or a sex. */
  private boolean holdsFlags() {
    List<String> words =
        IntStream.range(0, texts.size())
            .filter(t -> looks.get(t) == NumberText.WORD)
            .mapToObj(t -> texts.get(t).strip())
            .toList();
    return kind.isFactor()
        && (words.stream().noneMatch(word -> Double.isNaN(Spelling.truthValue(word)))
            || words.stream()
                .anyMatch(word -> word.length() > 1 && Spelling.truthValue(word) >= 0));
  }

  private EpelException notNumbers(int[] rows, int firstBad) {
    if (kind == Content.LABELS) {
      return new EpelException(
          "Column '"
              + name
              + "' holds text where numbers are needed: "
              + cell(firstBad)
              + ". Use a column of numbers.");
    }
    String asFactor = " If the values are categories, write factor(" + Spelling.name(name) + ").";
    for (int row : rows) {
      if (looks.get(textOfRow[row]) == NumberText.WORD) {
        return new EpelException(
            "Column '"
                + name
                + "' should hold numbers, but "
                + cell(row)
                + ". Correct that cell, or empty it if the value is missing."
                + asFactor);
      }
    }
    return new EpelException(
        "Column '"
            + name
            + "' holds numbers as text, with a decimal comma, a separator or a sign for the unit: "
            + cell(firstBad)
            + ". Load the file with Epel.read, which understands decimal commas, or write plain"
            + " numbers such as 1234.5."
            + asFactor);
  }

  private String cell(int row) {
    return "row " + (row + 1) + " has '" + texts.get(textOfRow[row]) + "'";
  }

  @Override
  public Groups groups(int[] rows) {
    BitSet used = new BitSet();
    for (int row : rows) {
      used.set(textOfRow[row]);
    }
    List<Integer> order = new ArrayList<>();
    String[] keys = new String[texts.size()];
    double[] values = new double[texts.size()];
    boolean numeric = kind == Content.NUMBERS;
    for (int t = used.nextSetBit(0); t >= 0; t = used.nextSetBit(t + 1)) {
      order.add(t);
      keys[t] = LevelOrder.key(texts.get(t));
      numeric &= looks.get(t).isPlainNumber();
      values[t] = numeric ? NumberText.value(texts.get(t)) : 0;
    }
    Comparator<Integer> byText = Comparator.comparing(t -> keys[t]);
    order.sort(
        numeric
            ? Comparator.<Integer>comparingDouble(t -> values[t]).thenComparing(byText)
            : byText);
    int[] codeOfText = new int[texts.size()];
    List<String> labels = new ArrayList<>();
    for (int t : order) {
      codeOfText[t] = labels.size();
      labels.add(texts.get(t));
    }
    int[] codes = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      codes[i] = codeOfText[textOfRow[rows[i]]];
    }
    return new Groups(codes, Collections.unmodifiableList(labels));
  }
}
