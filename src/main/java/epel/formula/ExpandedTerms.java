package epel.formula;

import epel.formula.syntax.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * One side of a formula, expanded.
 *
 * @param variables the expressions that the terms multiply, in order of first mention
 * @param terms each a set of indices into the variables; main effects first, then by degree
 */
public record ExpandedTerms(
    List<Expr> variables, List<BitSet> terms, boolean intercept, List<Expr> offsets) {
  /** The indices of the variables that are left in some term. */
  public BitSet used() {
    BitSet used = new BitSet();
    for (BitSet term : terms) {
      used.or(term);
    }
    return used;
  }

  /** Everything that must be evaluated: the variables in use, then the offsets. */
  public List<Expr> expressions() {
    List<Expr> expressions = new ArrayList<>();
    BitSet used = used();
    for (int v = used.nextSetBit(0); v >= 0; v = used.nextSetBit(v + 1)) {
      expressions.add(variables.get(v));
    }
    expressions.addAll(offsets);
    return expressions;
  }

  /**
   * The rule of marginality, as R applies it: a factor in a term drops its baseline when the rest
   * of the term is empty or lies within an earlier term.
   */
  public boolean hasMargin(int term, int variable) {
    BitSet rest = (BitSet) terms.get(term).clone();
    rest.clear(variable);
    for (BitSet earlier : terms.subList(0, term)) {
      int v = rest.nextSetBit(0);
      while (v >= 0 && earlier.get(v)) {
        v = rest.nextSetBit(v + 1);
      }
      if (v < 0) {
        return true;
      }
    }
    return rest.isEmpty();
  }
}
