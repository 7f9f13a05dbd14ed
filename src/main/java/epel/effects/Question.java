package epel.effects;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which effects are wanted.
 *
 * @param variables none for all
 * @param by the columns within whose groups the effects are averaged
 */
public record Question(
    List<String> variables, List<String> by, List<Held> at, boolean ratios, boolean pairwise) {
  /** A column that every row is given each of some values of, as numbers or levels in text. */
  public record Held(String column, List<String> values) {}

  /** The average effects of some variables, or of all. */
  public static Question of(List<String> variables) {
    return new Question(variables, List.of(), List.of(), false, false);
  }

  /** The same within the groups of further columns. */
  public Question within(List<String> columns) {
    return new Question(
        variables,
        Stream.concat(by.stream(), columns.stream()).distinct().toList(),
        at,
        ratios,
        pairwise);
  }

  /** The same with a column held, in place of any earlier values for it. */
  public Question holding(Held held) {
    Stream<Held> others = at.stream().filter(other -> !other.column.equals(held.column));
    return new Question(
        variables, by, Stream.concat(others, Stream.of(held)).toList(), ratios, pairwise);
  }

  /** The same as ratios. */
  public Question asRatios() {
    return new Question(variables, by, at, true, pairwise);
  }

  /** The same for every pair of a factor's levels. */
  public Question inPairs() {
    return new Question(variables, by, at, ratios, true);
  }

  boolean holds(String column) {
    return at.stream().anyMatch(held -> held.column.equals(column));
  }
}
