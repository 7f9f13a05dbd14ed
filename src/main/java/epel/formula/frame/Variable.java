package epel.formula.frame;

import epel.EpelException;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.formula.syntax.Expr;
import epel.formula.syntax.FormulaLimits;
import epel.formula.syntax.Spelling;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;

/**
 * A variable as the fit saw it.
 *
 * @param suffixes what each of its columns adds to its name: for a factor, the levels
 */
record Variable(Expr expr, boolean factor, List<String> suffixes) {
  private static final int FEW_LEVELS = 10;

  static Variable numeric(Expr expr, int width) {
    List<String> suffixes = new ArrayList<>();
    for (int k = 1; k <= width; k++) {
      suffixes.add(width == 1 ? "" : Integer.toString(k));
    }
    return new Variable(expr, false, suffixes);
  }

  static Variable factor(Expr expr, Groups groups) {
    String name = expr.printed();
    int levels = groups.labels().size();
    int rows = groups.codes().length;
    if (levels == 1) {
      throw new EpelException(
          "The factor "
              + name
              + " has only one level, '"
              + groups.labels().get(0)
              + "', in the "
              + rows
              + " rows used, so its effect cannot be estimated. Remove it from the formula.");
    }
    boolean mostlyAlone = levels > FEW_LEVELS ? levels > rows / 2 : levels == rows && rows > 3;
    if (mostlyAlone || levels > FormulaLimits.FACTOR_LEVELS) {
      throw new EpelException(
          "The factor "
              + name
              + " has "
              + levels
              + " levels in "
              + rows
              + " rows"
              + (mostlyAlone ? "" : ", and the limit is " + FormulaLimits.FACTOR_LEVELS)
              + ". It looks like an id column rather than a set of categories. Leave it out (after"
              + " a dot, write . - "
              + name
              + "), give its levels fixed effects with .absorb(...), or name it in .cluster(...).");
    }
    return new Variable(expr, true, groups.labels());
  }

  /** For each row, the index of its level among those of the fit. */
  int[] codes(Groups groups, Rows rows) {
    int[] places =
        new Groups(groups.codes(), groups.labels().stream().map(this::asFitted).toList())
            .placesIn(suffixes);
    for (int i = 0; i < places.length; i++) {
      if (places[i] < 0) {
        throw new EpelException(
            "Row "
                + (rows.sourceRow(i) + 1)
                + " has the level '"
                + groups.labels().get(groups.codes()[i])
                + "' of "
                + expr.printed()
                + ", which the fit has not seen. Its levels are "
                + Wording.list(suffixes)
                + ".");
      }
    }
    return places;
  }

  /** New rows may spell true and false in another way than the fit's did. */
  private String asFitted(String label) {
    double truth = Spelling.truthValue(label);
    if (Double.isNaN(truth)
        || suffixes.contains(label)
        || !suffixes.stream().allMatch(level -> Spelling.truthValue(level) >= 0)) {
      return label;
    }
    return suffixes.stream()
        .filter(level -> Spelling.truthValue(level) == truth)
        .findFirst()
        .orElse(label);
  }
}
