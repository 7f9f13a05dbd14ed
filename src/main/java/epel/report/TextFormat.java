package epel.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A summary as aligned plain text. */
public final class TextFormat {
  private static final int WIDTH = 96;
  private static final Pattern WHOLE_PART = Pattern.compile("^[(\\[]?-?[0-9][0-9,]*");
  private static final Pattern PAIR = Pattern.compile("\\S+ \\S+[)\\]]");

  private TextFormat() {}

  /** The text, with no line break at its end. */
  public static String of(Document document) {
    int margin =
        2
            + Stream.concat(document.linesBefore().stream(), document.linesAfter().stream())
                .mapToInt(line -> line.label().length())
                .max()
                .orElse(0);
    var lines = new ArrayList<String>();
    lines.add(document.title());
    document.linesBefore().forEach(line -> wrap(line, margin, lines));
    lines.add("");
    lines.addAll(table(document.header(), document.rows()));
    if (!document.linesAfter().isEmpty()) {
      lines.add("");
    }
    document.linesAfter().forEach(line -> wrap(line, margin, lines));
    return String.join("\n", lines);
  }

  private static void wrap(Document.Line line, int margin, List<String> out) {
    var current = new StringBuilder(padRight(line.label(), margin - 1));
    for (String word : line.text().split(" ", -1)) {
      if (current.length() + 1 + word.length() > WIDTH && current.length() >= margin) {
        out.add(current.toString());
        current = new StringBuilder(" ".repeat(margin - 1));
      }
      current.append(' ').append(word);
    }
    out.add(current.toString());
  }

  private static List<String> table(List<String> header, List<List<String>> rows) {
    var lines = Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (int column = 0; column < header.size(); column++) {
      int at = column;
      List<String> body = rows.stream().map(row -> row.get(at)).toList();
      var cells = new ArrayList<>(column == 0 ? body : aligned(body));
      cells.add(0, header.get(column));
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      for (int row = 0; row < cells.size(); row++) {
        String cell = cells.get(row);
        lines
            .get(row)
            .append(
                column == 0 ? padRight(cell, width) : " ".repeat(width + 3 - cell.length()) + cell);
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }

  /** Cells such as "1.2 (0.3)" and "[0.6, 1.8]" are lined up as two columns of numbers. */
  private static List<String> aligned(List<String> cells) {
    List<String> pairs = cells.stream().filter(cell -> PAIR.matcher(cell).matches()).toList();
    if (pairs.isEmpty()) {
      return onDecimalPoints(cells);
    }
    List<String> left = onDecimalPoints(pairs.stream().map(p -> p.split(" ", -1)[0]).toList());
    List<String> right = onDecimalPoints(pairs.stream().map(p -> p.split(" ", -1)[1]).toList());
    int width = right.stream().mapToInt(String::length).max().orElse(0);
    var lined = new ArrayList<String>();
    for (String cell : cells) {
      int k = pairs.indexOf(cell);
      lined.add(
          k < 0
              ? cell
              : left.get(k) + " ".repeat(width + 1 - right.get(k).length()) + right.get(k));
    }
    return lined;
  }

  /** Pads numbers on the right, so that right-aligning them lines up their decimal points. */
  private static List<String> onDecimalPoints(List<String> cells) {
    int longest = cells.stream().mapToInt(TextFormat::fractionLength).max().orElse(0);
    return cells.stream().map(cell -> cell + " ".repeat(longest - fractionLength(cell))).toList();
  }

  private static int fractionLength(String cell) {
    var whole = WHOLE_PART.matcher(cell);
    return whole.find() ? cell.length() - whole.end() : 0;
  }

  private static String padRight(String text, int width) {
    return text + " ".repeat(width - text.length());
  }
}
