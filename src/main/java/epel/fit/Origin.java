package epel.fit;

import epel.formula.frame.Term;
import epel.model.Equations;
import epel.model.Prepared;
import epel.moments.Link;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    return model().regression().map(regression -> family(regression.link())).orElse("");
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
        ? gee.correlation().name().toLowerCase(Locale.ROOT).replace("ar1", "AR(1)")
        : "";
  }

  String response() {
    return model().regression().map(regression -> regression.frame().responseName()).orElse("");
  }

  List<String> terms() {
    return model()
        .regression()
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

  private Optional<String> cluster() {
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
    return Wording.count(model().units().rows().count(), "row");
  }

  String table() {
    return Objects.requireNonNullElse(model().specification().data().name(), "");
  }

  String seed() {
    return "seed " + analysis.settings().seed();
  }

  /** The lines that a journal prints under each fit's coefficients. */
  public static List<Map<String, String>> footers(List<Optional<Origin>> origins) {
    return origins.stream().map(origin -> origin.map(Origin::footer).orElse(Map.of())).toList();
  }

  private Map<String, String> footer() {
    var lines = new LinkedHashMap<String, String>();
    lines.put("rows used", Wording.format("%,d", model().units().rows().count()));
    cluster()
        .ifPresent(
            column ->
                lines.put("clusters of " + column, Wording.format("%,d", model().units().count())));
    return lines;
  }
}
