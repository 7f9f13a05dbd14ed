package epel.study;

import epel.Correlation;
import epel.Datasets;
import epel.Epel;
import epel.EpelException;
import epel.Model;
import epel.Prior;
import epel.text.Wording;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import tech.tablesaw.api.Table;

/** The paper's eight experiments, in its order. */
public enum Setup {
  MROZ("Instrumental variables", 12, 3),
  QUANTILE("Quantile regression", 48, 3),
  GEE("GEE", 12, 3),
  ORINGS("O-rings", 48, 3),
  LINEAR2("Linear, p = 2", 12, 3),
  LINEAR10("Linear, p = 10", 48, 3),
  KYPHOSIS("Kyphosis", 48, 3),
  BREASTFEED("Breastfeed", 48, 9);

  private static final int BREASTFEED_COEFFICIENTS = 10;

  final String title;

  // The two costly ladders end a little past the point at which their counts stop rising.
  final int mostSweeps;
  final int mostHmcMoves;

  Setup(String title, int mostSweeps, int mostHmcMoves) {
    this.title = title;
    this.mostSweeps = mostSweeps;
    this.mostHmcMoves = mostHmcMoves;
  }

  /** The setup that a user names by its key. */
  public static Setup named(String key) {
    return Arrays.stream(values())
        .filter(setup -> setup.key().equalsIgnoreCase(key.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new EpelException(
                    Wording.format(
                        "There is no setup '%s'. The setups are %s.",
                        key, Wording.list(Arrays.stream(values()).map(Setup::key).toList()))));
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The paper's number of data sites, which divides the rows evenly. */
  int sites() {
    return this == KYPHOSIS ? 3 : 5;
  }

  /** The paper's multiple of the preliminary covariance, for the random walk's proposal. */
  double shrinkage() {
    return this == GEE ? 0.3 : this == LINEAR10 ? 0.5 : 0.7;
  }

  /** The model under the paper's prior. Only the breastfeed setup needs data from the user. */
  Model model(Optional<Table> breastfeed) {
    Model model =
        switch (this) {
          case MROZ ->
              Epel.iv(
                  "log(wage) ~ scale(educ) + scale(exper) + scale(exper^2)"
                      + " | scale(fatheduc) + scale(motheduc) + scale(exper) + scale(exper^2)",
                  Datasets.mroz());
          case QUANTILE -> Epel.quantile("y ~ x1", Datasets.quantile(), 0.7).smoothed(0.1);
          case GEE ->
              Epel.gee("y ~ 0 + x1 + x2 + x3 + x4 + x5", Datasets.gee(), "id")
                  .correlation(Correlation.EXCHANGEABLE);
          case ORINGS -> Epel.logistic("damaged ~ scale(temperature)", Datasets.orings());
          case LINEAR2 -> Epel.linear("y ~ x1", Datasets.linear2());
          case LINEAR10 -> Epel.linear("y ~ .", Datasets.linear10());
          case KYPHOSIS ->
              Epel.logistic(
                  "Kyphosis ~ scale(Age) + scale(Number) + scale(Start)", Datasets.kyphosis());
          case BREASTFEED -> breastfeed(breastfeed.orElseThrow());
        };
    return model.prior(Prior.normal(0, 10));
  }

  private static Model breastfeed(Table data) {
    Model model =
        Epel.logistic(
            "breast ~ scale(age) + scale(educat) + pregnancy + howfed + howfedfr + partner"
                + " + smokenow + smokebf + ethnic",
            data);
    if (model.names().size() != BREASTFEED_COEFFICIENTS) {
      throw new EpelException(
          Wording.format(
              "The breastfeed file gives %d coefficients, and the paper's data give %d. Save the"
                  + " data set breastfeed of the R package mpath with write.csv.",
              model.names().size(), BREASTFEED_COEFFICIENTS));
    }
    return model;
  }
}
