package epel;

import epel.study.Experiment;
import epel.study.Plan.Rung;
import epel.study.Setup;
import epel.text.Wording;
import java.util.Optional;
import tech.tablesaw.api.Table;

/** The paper's experiments as models, and each method with the settings that it has there. */
final class StudyModels {
  private static final int BREASTFEED_COEFFICIENTS = 10;

  /** A single chain's burn-in, in draws: so it grows with the thinning. */
  private static final int BURN_IN = Experiment.DRAWS / 10;

  /** The same where the chain also tunes itself. */
  private static final int ADAPTATION = Experiment.DRAWS / 4;

  private StudyModels() {}

  /** The model under the paper's prior. Only the breastfeed setup needs data from the user. */
  static Model model(Setup setup, Optional<Table> breastfeed) {
    Model model =
        switch (setup) {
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

  static Inference method(Rung rung) {
    Setup setup = rung.setup();
    int effort = rung.effort();
    var hmc = Inference.hmc().chains(1).draws(Experiment.DRAWS);
    var walk = Inference.metropolis().chains(1).draws(Experiment.DRAWS);
    return switch (rung.method()) {
      case LAPLACE -> Inference.laplace();
      case EPEL, SKEWED -> Inference.epelAsPublished().sites(sites(setup)).sweeps(effort);
      case HMC -> hmc.asPublished().warmUp(BURN_IN).thin(effort);
      case METROPOLIS -> walk.fixed(shrinkage(setup)).warmUp(BURN_IN).thin(effort);
      case VB -> Inference.variational().asPublished().steps(effort);
      case ADAPTED_HMC -> hmc.warmUp(ADAPTATION).thin(effort);
      case ADAPTED_METROPOLIS -> walk.warmUp(ADAPTATION).thin(effort);
      case DEFAULT -> Inference.epel();
    };
  }

  /** The paper's number of data sites, which divides the rows evenly. */
  private static int sites(Setup setup) {
    return setup == Setup.KYPHOSIS ? 3 : 5;
  }

  /** The paper's multiple of the preliminary covariance, for the random walk's proposal. */
  private static double shrinkage(Setup setup) {
    return setup == Setup.GEE ? 0.3 : setup == Setup.LINEAR10 ? 0.5 : 0.7;
  }
}
