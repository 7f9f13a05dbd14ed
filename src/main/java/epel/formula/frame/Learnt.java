package epel.formula.frame;

import epel.formula.syntax.Expr;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What calls such as scale(), ns() and cut() found in the rows of the fit. The first evaluation of
 * each is on those rows, and later ones only read what it found.
 */
final class Learnt {
  private final Map<String, Object> byCall = new HashMap<>();

  /** The column that says how often each row of the fit counts. */
  final Optional<String> frequencies;

  Learnt(Optional<String> frequencies) {
    this.frequencies = frequencies;
  }

  <T> T of(Expr.Call call, Class<T> type, Supplier<T> learn) {
    String key = call.printed();
    // Not computeIfAbsent, since learning one call may learn another inside it.
    Object known = byCall.get(key);
    if (known == null) {
      known = learn.get();
      byCall.put(key, known);
    }
    return type.cast(known);
  }
}
