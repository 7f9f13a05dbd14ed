package epel.formula.frame;

import epel.formula.syntax.Expr;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What calls such as scale(), ns() and cut() found in the rows of the fit. The first evaluation of
 * each is on those rows, and later ones only read what it found.
 */
final class Learnt {
  private final Map<String, Object> byCall = new HashMap<>();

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
