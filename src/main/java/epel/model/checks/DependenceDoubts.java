package epel.model.checks;

import epel.linalg.Vectors;
import epel.model.Equations;
import epel.model.Instruments;
import epel.model.Prepared;
import epel.model.Regression;
import epel.model.Units;
import epel.moments.Blocks;
import epel.moments.estimate.BlockLength;
import epel.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Doubts about what was declared of how the rows depend on each other. */
final class DependenceDoubts {
  /** Neighbouring residuals are strongly alike from this correlation, and so many of its errors. */
  private static final double ALIKE = 0.4;

  private static final double ALIKE_ERRORS = 3.5;

  /** A response that turns back in under this share of the rows has been sorted, if by groups. */
  private static final double SORTED = 0.05;

  /** Blocks are too short if rows their whole length apart are still this correlated. */
  private static final double PERSISTENT = 0.25;

  /** With fewer times for each unit, the bias of a lagged response passes about 0.05. */
  private static final int LONG_PANEL = 30;

  /** With fewer clusters for each constraint, the added ones are estimated poorly. */
  private static final int CLUSTERS_PER_CONSTRAINT = 10;

  private DependenceDoubts() {}

  /** Cautions too mild for a warning, since what they point to may be as the user meant. */
  static List<String> notes(Prepared model) {
    return Stream.of(alikeNeighbours(model), weightsLikeCounts(model), manyAddedConstraints(model))
        .flatMap(Optional::stream)
        .toList();
  }

  static List<String> warnings(Prepared model) {
    return Stream.of(shortBlocks(model), laggedResponse(model)).flatMap(Optional::stream).toList();
  }

  private static Optional<String> alikeNeighbours(Prepared model) {
    Units units = model.units();
    if (!units.byRow() || units.frequencies().isPresent() || model.regression().isEmpty()) {
      return Optional.empty();
    }
    Regression regression = model.regression().get();
    double[] eta = regression.predictor().at(regression.estimate());
    double[] residuals = new double[units.count()];
    Arrays.setAll(
        residuals, i -> regression.columns().response()[i] - regression.link().mean(eta[i]));
    double correlation = BlockLength.autocorrelation(residuals);
    if (correlation < Math.max(ALIKE, ALIKE_ERRORS / Math.sqrt(residuals.length))
        || sorted(regression.response())) {
      return Optional.empty();
    }
    return Optional.of(
        Wording.format(
            "Neighbouring rows are alike: their residuals have a correlation of %.2f, yet the"
                + " intervals take them as independent. If they are a time series add"
                + " .series(\"time\"), and if they come in groups, .cluster(\"group\").",
            correlation));
  }

  private static boolean sorted(double[] response) {
    long rises =
        IntStream.range(1, response.length).filter(i -> response[i] > response[i - 1]).count();
    long falls =
        IntStream.range(1, response.length).filter(i -> response[i] < response[i - 1]).count();
    return Math.min(rises, falls) <= SORTED * response.length;
  }

  private static Optional<String> weightsLikeCounts(Prepared model) {
    return model
        .units()
        .weights()
        .filter(weights -> model.units().frequencies().isEmpty() && Vectors.max(weights) > 1)
        .filter(weights -> Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight)))
        .map(
            weights ->
                Wording.format(
                    "The weights are whole numbers. As sampling weights they leave each row one"
                        + " unit; if a row stands for that many, use .frequencies(\"%s\") instead.",
                    model.specification().weights().orElseThrow()));
  }

  private static Optional<String> manyAddedConstraints(Prepared model) {
    int constraints = model.moments().constraints();
    return model.specification().equations() instanceof Equations.Gee gee
            && gee.addsConstraints()
            && constraints > model.names().size()
            && model.units().count() < CLUSTERS_PER_CONSTRAINT * constraints
        ? Optional.of(
            Wording.format(
                "With %s for %d constraints, those of the working correlation can pull the estimate"
                    + " far from the usual GEE's. .liangZeger() fits that one, as R's geepack"
                    + " does.",
                model.units().counted(), constraints))
        : Optional.empty();
  }

  private static Optional<String> shortBlocks(Prepared model) {
    if (model.units().blocks().isEmpty()) {
      return Optional.empty();
    }
    Blocks blocks = model.units().blocks().get();
    double persistence = model.remarks().persistence();

    return Math.pow(persistence, blocks.length()) < PERSISTENT
        ? Optional.empty()
        : Optional.of(
            Wording.format(
                "The series is too persistent for blocks of %s: successive rows have a correlation"
                    + " of %.2f. Intervals are too narrow, and if it wanders like a random walk the"
                    + " fit may be spurious. Model the changes with diff(), or add lag() of the"
                    + " response.",
                Wording.count(blocks.length(), "step"), persistence));
  }

  private static Optional<String> laggedResponse(Prepared model) {
    if (model.specification().absorbed().isEmpty() || model.units().clusters().isEmpty()) {
      return Optional.empty();
    }
    Regression regression = model.regression().orElseThrow();
    String response = regression.columns().responseName();
    double times = (double) model.units().rows().count() / model.units().count();
    List<Integer> endogenous = model.instruments().map(Instruments::endogenous).orElse(List.of());
    return regression.inputColumns().stream()
        .filter(
            column ->
                column.equals("lag(" + response + ")")
                    || column.startsWith("lag(" + response + ","))
        .filter(column -> times < LONG_PANEL && !endogenous.contains(model.names().indexOf(column)))
        .findFirst()
        .map(
            column ->
                Wording.format(
                    "With fixed effects and about %.0f times for each unit, the coefficient of %s"
                        + " is biased down, by roughly %.2f or more (Nickell, 1981), and the others"
                        + " with it. Fit diff(%s) instead, with earlier lags as instruments.",
                    times, column, 1 / times, response));
  }
}
