package epel.fit;

import epel.formula.frame.Term;
import epel.model.Equations;
import epel.model.Prepared;
import epel.model.Regression;
import epel.moments.Link;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Where a posterior came from, for telling it from others.
 *
 * @param method its short name, or that of an approximation
 * @param quantity what the posterior is of, such as "coefficients" or "effects"
 */
public record Origin(Analysis analysis, String method, String quantity) {
  /** The same analysis by another method or approximation. */
  public Origin by(String otherMethod) {
    return new Origin(analysis, otherMethod, quantity);
  }

  /** The same fit, for other quantities. */
  public Origin of(String otherQuantity) {
    return new Origin(analysis, method, otherQuantity);
  }

  Prepared model() {
    return analysis.model();
  }

  String kind() {
    Equations equations = model().specification().equations();
    if (equations instanceof Equations.Mean mean) {
      return mean.formula().hasInstruments() ? "IV" : family(mean.link());
    }
    return equations instanceof Equations.Gee
        ? "GEE"
        : equations instanceof Equations.Own ? "own constraints" : "quantile";
  }

  String family() {
    return regression().map(regression -> family(regression.link())).orElse("");
  }

  private static String family(Link link) {
    return switch (link) {
      case IDENTITY -> "linear";
      case LOGIT -> "logistic";
      case PROBIT -> "probit";
      case LOG -> "Poisson";
    };
  }

  String level() {
    if (model().specification().equations() instanceof Equations.Quantiles joint) {
      return "tau = " + Wording.list(joint.levels().stream().map(Digits::exact).toList());
    }
    return model().specification().equations() instanceof Equations.Quantile quantile
        ? "tau = " + Digits.exact(quantile.tau())
        : "";
  }

  String smoothing() {
    return model().specification().equations() instanceof Equations.Quantile quantile
        ? quantile.smoothing() > 0 ? "smoothed by " + Digits.exact(quantile.smoothing()) : "exact"
        : "";
  }

  String correlation() {
    return model().specification().equations() instanceof Equations.Gee gee
        ? gee.correlation().toString()
        : "";
  }

  String geeMethod() {
    return model().specification().equations() instanceof Equations.Gee gee
        ? gee.estimatesCorrelation() ? "Liang-Zeger" : "QIF"
        : "";
  }

  private Optional<Regression> regression() {
    return (model().parts().isEmpty() ? model() : model().parts().get(0)).regression();
  }

  List<String> absorbed() {
    return model().specification().absorbed();
  }

  Optional<String> controls() {
    return model().specification().controls();
  }

  String series() {
    return model().specification().sampling().blocked() ? "time series" : "independent rows";
  }

  String response() {
    return regression().map(regression -> regression.frame().responseName()).orElse("");
  }

  List<String> terms() {
    return regression()
        .map(regression -> regression.frame().coding().terms().stream().map(Term::label).toList())
        .orElse(model().names());
  }

  /** Those that are not regressors too. */
  List<String> instruments() {
    return model().instruments().stream()
        .flatMap(instruments -> instruments.names().stream())
        .filter(name -> !model().names().contains(name))
        .toList();
  }

  String clusters() {
    return cluster().map(column -> "clustered by " + column).orElse("unclustered");
  }

  Optional<String> cluster() {
    return model().specification().cluster();
  }

  String weights() {
    return model().specification().weights().map(w -> "weighted by " + w).orElse("unweighted");
  }

  String constraints() {
    return Wording.count(model().moments().constraints(), "constraint");
  }

  /** The default's description changes with the response, though the user chose no other. */
  String prior() {
    return Arrays.stream(analysis.prior().description().split("; ", -1))
        .filter(part -> !part.contains("weakly informative"))
        .reduce((a, b) -> a + "; " + b)
        .orElse("default prior");
  }

  String rows() {
    return Wording.count(model().units().rows().distinct(), "row");
  }

  String frequencies() {
    return model().specification().sampling().frequencies().map(f -> "counted by " + f).orElse("");
  }

  String table() {
    return Objects.requireNonNullElse(model().specification().data().name(), "");
  }

  String seed() {
    return "seed " + analysis.settings().seed();
  }
}
