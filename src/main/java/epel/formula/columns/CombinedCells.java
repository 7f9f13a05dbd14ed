package epel.formula.columns;

import epel.EpelException;
import epel.formula.syntax.Spelling;
import java.util.List;

/** The combinations of several columns' values, named as in {@code center:id}. */
record CombinedCells(String name, List<Cells> parts) implements Cells {
  @Override
  public Content kind() {
    return Content.LABELS;
  }

  @Override
  public boolean isMissing(int row) {
    return parts.stream().anyMatch(part -> part.isMissing(row));
  }

  @Override
  public double[] numbers(int[] rows) {
    throw new EpelException(
        "'"
            + name
            + "' combines columns into groups, and numbers are needed here. Name one column.");
  }

  @Override
  public Groups groups(int[] rows) {
    return parts.stream()
        .map(part -> quoted(part.groups(rows)))
        .reduce((outer, inner) -> outer.crossed(inner, (a, b) -> a + ":" + b))
        .orElseThrow();
  }

  /** So that no two combinations are spelt alike. */
  private static Groups quoted(Groups groups) {
    return new Groups(
        groups.codes(),
        groups.labels().stream()
            .map(label -> label.contains(":") || label.contains("`") ? Spelling.name(label) : label)
            .toList());
  }
}
