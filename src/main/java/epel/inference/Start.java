package epel.inference;

import epel.EpelException;
import epel.linalg.Vectors;
import epel.moments.AdjustedMoments;
import epel.moments.Smoothness;

/** Finds a first normal approximation whose mean is inside the support. */
public final class Start {
  /** With a steeper log posterior than this, in whitened units, the guess is off the peak. */
  private static final double STEEP = 1;

  private static final int SEGMENT_POINTS = 16;
  private static final int RANDOM_POINTS = 2000;
  private static final double[] RANDOM_SCALES = {0.3, 1, 2, 4, 10, 100};

  private Start() {}

  /**
   * The coordinates' own guess, moved to the mode if a smooth posterior lies elsewhere.
   *
   * @throws EpelException if no point of the support can be found
   */
  public static Gaussian of(Run run) {
    Gaussian guess = inside(run);
    if (run.problem().moments().smoothness() != Smoothness.SMOOTH) {
      return guess;
    }
    Probe probe = run.probe();
    probe.value(guess.mean());
    boolean atPeak = Vectors.norm(probe.gradient()) < STEEP;
    return atPeak && PriorSensitivity.conflictingTerms(run.problem()).isEmpty()
        ? guess
        : weightiestPeak(run, guess).shape();
  }

  /** The mode and the curvature there, for constraints that have derivatives. */
  public static Newton.Peak peak(Run run) {
    return weightiestPeak(run, inside(run));
  }

  /** A prior that conflicts with the data may have a peak of its own, which can hold more mass. */
  private static Newton.Peak weightiestPeak(Run run, Gaussian guess) {
    Objective posterior = run.probe().precisely();
    Newton.Peak best = Newton.climb(posterior, guess);
    for (double[] theta : PriorConflict.rivalPeaks(run.problem())) {
      Newton.Peak rival = Newton.climb(posterior, guess.centredAt(run.coordinates().locate(theta)));
      best = rival.converged() && rival.logMass() > best.logMass() ? rival : best;
    }
    return best;
  }

  /** The guess, moved into the support if need be. */
  public static Gaussian inside(Run run) {
    Gaussian guess = Gaussian.standard(run.dimension());
    Probe probe = run.probe();
    if (Double.isFinite(probe.value(guess.mean()))) {
      return guess;
    }
    // A prior may have pulled the guess out of the support, so walk back towards the data.
    double[] pilot = run.coordinates().locate(run.problem().pilot().estimate());
    for (int i = 1; i <= SEGMENT_POINTS; i++) {
      double[] point = Vectors.scaled((double) i / SEGMENT_POINTS, pilot);
      if (Double.isFinite(probe.value(point))) {
        return guess.centredAt(point);
      }
    }
    return guess.centredAt(searchAround(run, adjustedPeak(run, guess)));
  }

  /** The adjusted likelihood is finite everywhere, and highest near the support. */
  private static Gaussian adjustedPeak(Run run, Gaussian guess) {
    Problem problem = run.problem();
    Gaussian peak = guess;
    if (problem.moments().smoothness() != Smoothness.STEPPED) {
      for (double level = 1; level > 1e-4; level /= 10) {
        Problem adjusted = problem.withMoments(new AdjustedMoments(problem.moments(), level));
        var probe = new Probe(adjusted, run.coordinates(), run.workers());
        peak = guess.centredAt(Newton.climb(probe.precisely(), peak).shape().mean());
        if (Double.isFinite(run.probe().value(peak.mean()))) {
          return peak;
        }
      }
    }
    return Vectors.norm(peak.mean()) < 100 ? peak : guess;
  }

  private static double[] searchAround(Run run, Gaussian around) {
    Randomness random = run.newStream();
    double[] point = around.mean();
    for (int i = 0; i < RANDOM_POINTS; i++) {
      if (Double.isFinite(run.probe().value(point))) {
        return point;
      }
      Gaussian spread = around.widened(RANDOM_SCALES[i % RANDOM_SCALES.length]);
      point = spread.point(random.normals(run.dimension()));
    }
    throw emptySupport(run.problem());
  }

  static EpelException emptySupport(Problem problem) {
    var moments = problem.moments();
    boolean priorExcludes = !Double.isFinite(problem.logPrior(problem.pilot().estimate()));
    String advice =
        priorExcludes
            ? "The prior or the bounds rule out the values that the data allow: widen them."
            : moments.constraints() > moments.parameters()
                ? "The data reject the constraints, or are too few for so many: drop a doubtful"
                    + " instrument or constraint, or use Correlation.INDEPENDENCE in a GEE."
                : "The data are too few for the model: drop terms or merge rare levels. For your"
                    + " own constraints, try another start(...).";
    return new EpelException(
        "The empirical likelihood has an empty support: no coefficients were found at which the"
            + " data can be weighted to meet the constraints. "
            + advice);
  }
}
