package epel.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a model's summary should say besides its numbers, gathered while the model is built. */
public final class Remarks {
  final Map<String, String> facts = new LinkedHashMap<>();
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** What to look for if the data reject the constraints. */
  final List<String> suspects = new ArrayList<>();

  /** Labelled lines, such as each variable's role. */
  public Map<String, String> facts() {
    return new LinkedHashMap<>(facts);
  }

  /** What was done on the user's behalf. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Reasons to doubt any fit of the model. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
