package epel.formula.syntax;

import epel.text.Suggestions;
import java.util.Set;

/** What to say of a call that formulas do not have: a slip, or a function of R's. */
final class MissingFunction {
  /** Those that people use in formulas, from R itself and its common packages. */
  private static final Set<String> IN_R =
      Set.of(
          """
          lead L d cumsum cumprod cummax cummin rollmean filter embed ts time cycle trend
          season harmon tan asin acos atan atan2 sinh cosh tanh acosh atanh cospi sinpi expm1 logb
          sign round signif trunc gamma lgamma digamma beta lbeta choose lchoose factorial
          lfactorial sum prod var cov cor mad IQR weighted.mean length rank order sort rev rep
          unique duplicated which which.max which.min any all xor match table ave tapply sapply
          rowMeans rowSums ecdf findInterval jitter seq_along seq_len dnorm rnorm runif dlogis pt qt
          pchisq qchisq pbinom ppois pexp qexp is.na is.finite is.nan is.element isTRUE as.integer
          as.double as.logical as.character as.Date as.POSIXct as.ordered as.vector as.matrix
          ordered reorder droplevels addNA levels nlevels gl contr.sum contr.poly contr.treatment
          paste paste0 substr substring nchar toupper tolower trimws grepl sub gsub startsWith
          endsWith format weekdays months quarters difftime year month replace switch rbind matrix
          polym pspline nsk rcs pol lo s te ti bSpline mSpline Surv strata cluster Error logit
          probit boxcox bcPower ntile between if_else case_when coalesce recode fct_relevel cut2
          """
              .strip()
              .split("\\s+"));

  private MissingFunction() {}

  static String message(String name) {
    if (IN_R.contains(name) || name.startsWith(Builtin.SPLINES)) {
      return name
          + "() is an R function that formulas here do not have. Add its values to the table as a"
          + " column, and name that column.";
    }
    return "Formulas here have no function " + name + "(). " + advice(name);
  }

  private static String advice(String name) {
    return switch (name) {
      case "ln" -> "Did you mean log()?";
      case "C" -> "Did you mean factor(), or c()?";
      default ->
          Suggestions.nearest(name, Builtin.names())
              .map(nearest -> "Did you mean " + nearest + "()?")
              .orElse(
                  "The functions are "
                      + String.join(", ", Builtin.names())
                      + ". A name with brackets in it needs back-quotes, as in `weight (kg)`.");
    };
  }
}
