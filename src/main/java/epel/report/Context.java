package epel.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** All of a summary but its table; see {@link Document}. */
public record Context(
    String title,
    Map<String, String> before,
    Map<String, String> after,
    List<String> notes,
    List<String> warnings) {
  /** The same under another title. */
  public Context titled(String other) {
    return new Context(other, before, after, notes, warnings);
  }

  /** The same with a line above the table added, or replaced if the label is in use. */
  public Context withBefore(String label, String text) {
    return new Context(title, with(before, label, text), after, notes, warnings);
  }

  /** The same with a line below the table added, or replaced if the label is in use. */
  public Context withAfter(String label, String text) {
    return new Context(title, before, with(after, label, text), notes, warnings);
  }

  /** The same with more warnings. */
  public Context warning(List<String> more) {
    return new Context(
        title, before, after, notes, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  private static Map<String, String> with(Map<String, String> lines, String label, String text) {
    var all = new LinkedHashMap<>(lines);
    all.put(label, text);
    return all;
  }
}
