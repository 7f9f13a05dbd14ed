package epel.formula.frame;

import epel.formula.syntax.Expr;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A term of a formula, other than the intercept.
 *
 * @param variables those that it multiplies: one for a main effect
 * @param coefficients the names of its columns in the design
 */
public record Term(List<Expr> variables, List<String> coefficients) {
  /** As R labels it, such as {@code log(x):g}. */
  public String label() {
    return variables.stream().map(Expr::printed).collect(Collectors.joining(":"));
  }
}
