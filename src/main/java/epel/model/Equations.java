package epel.model;

import epel.formula.Formula;
import epel.moments.Bounds;
import epel.moments.Link;
import epel.text.Digits;
import epel.text.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kind of a model, with the settings that only that kind has. */
public sealed interface Equations {
  /** The kind of model and what it is of, to head a summary. */
  String title();

  /** Equations that a formula gives. */
  sealed interface WithFormula extends Equations {
    /** The formula. */
    Formula formula();

    /** The link between the linear predictor and the response. */
    Link link();
  }

  /** A regression for the mean: with instruments, if the formula has them. */
  record Mean(Formula formula, Link link) implements WithFormula {
    @Override
    public String title() {
      String kind =
          switch (link) {
            case IDENTITY ->
                formula.hasInstruments() ? "Instrumental variables" : "Linear regression";
            case LOGIT -> "Logistic regression";
            case PROBIT -> "Probit regression";
            case LOG -> "Poisson regression";
          };
      return kind + ": " + formula.text();
    }
  }

  /**
   * A regression for a quantile.
   *
   * @param smoothing the width of the smoothed score; zero for the exact one
   */
  record Quantile(Formula formula, double tau, double smoothing) implements WithFormula {
    @Override
    public Link link() {
      return Link.IDENTITY;
    }

    @Override
    public String title() {
      String score = smoothing > 0 ? ", smoothed by " + Digits.exact(smoothing) : "";
      return "Quantile regression at " + Digits.exact(tau) + score + ": " + formula.text();
    }
  }

  /** Regressions for several quantiles, whose constraints are stacked. */
  record Quantiles(Formula formula, List<Double> levels, double smoothing) implements WithFormula {
    @Override
    public Link link() {
      return Link.IDENTITY;
    }

    @Override
    public String title() {
      String score = smoothing > 0 ? ", smoothed by " + Digits.exact(smoothing) : "";
      return "Joint quantile regression at "
          + Wording.list(levels.stream().map(Digits::exact).toList())
          + score
          + ": "
          + formula.text();
    }
  }

  /**
   * Generalised estimating equations.
   *
   * @param liangZeger whether their equations were asked for, in place of quadratic inference
   *     functions
   */
  record Gee(
      Formula formula, Link link, Working correlation, Optional<String> time, boolean liangZeger)
      implements WithFormula {
    /** Whether the correlation is estimated, as an unstructured one always is. */
    public boolean estimatesCorrelation() {
      return correlation == Working.UNSTRUCTURED
          || (liangZeger && correlation != Working.INDEPENDENCE);
    }

    /** Whether the correlation adds constraints instead. */
    public boolean addsConstraints() {
      return correlation != Working.INDEPENDENCE && !estimatesCorrelation();
    }

    @Override
    public String title() {
      String family =
          link == Link.IDENTITY ? "Gaussian" : link == Link.LOG ? "Poisson" : "binomial";
      return "GEE, "
          + family
          + ", "
          + correlation
          + (estimatesCorrelation() ? " (Liang-Zeger): " : ": ")
          + formula.text();
    }
  }

  /** The user's own constraints. */
  record Own(List<String> names, RowFunction function, Optional<double[]> start, Bounds bounds)
      implements Equations {
    @Override
    public String title() {
      return "Own constraints on " + Wording.list(names);
    }
  }

  /** A working correlation. */
  enum Working {
    INDEPENDENCE,
    EXCHANGEABLE,
    AR1,
    UNSTRUCTURED;

    @Override
    public String toString() {
      return this == AR1 ? "AR(1)" : name().toLowerCase(Locale.ROOT);
    }
  }
}
