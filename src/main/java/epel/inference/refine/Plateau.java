package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.inference.FirstGuess;
import epel.inference.Problem;
import epel.inference.Ray;
import epel.inference.Run;
import epel.inference.ep.Pool;
import epel.inference.ep.Proposal;
import epel.inference.refine.Sections.Section;
import epel.linalg.Vectors;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import epel.moments.Smoothness;
import epel.moments.estimate.Pilot;
import epel.task.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * With instruments the likelihood levels off, and only the prior ends the endogenous coefficients'
 * tail. A proposal fitted to the bulk never lands there, so its weights look sound though an sd is
 * far too small. This lays a mixture over the prior's whole range instead, with a component for
 * each of the {@link Sections} along some rays.
 */
final class Plateau {
  /** In standard errors: past a normal's reach, and far out on the plateau. */
  private static final double[] PROBES = {-32, -8, 8, 32};

  /** With fewer pairs, the noise in a section's mean is more than the gap from its mode. */
  private static final int LEAST_PAIRS = 4;

  private final Tuning.Tail tuning;
  private final Run run;
  private final Gaussian start;
  private final int mostSolves;
  private final boolean instrumented;
  private final double tailShare;

  /**
   * Probes the tail, with no solve.
   *
   * @param start gives the origin and the scale of the rays
   * @param mostSolves the run's count of solves that laying the mixture may not pass
   */
  Plateau(Tuning.Tail tuning, Run run, Gaussian start, int mostSolves) {
    this.tuning = tuning;
    this.run = run;
    this.start = start;
    this.mostSolves = mostSolves;
    Problem problem = run.problem();
    instrumented =
        !problem.endogenous().isEmpty() && problem.moments().smoothness() == Smoothness.SMOOTH;
    tailShare = instrumented ? tailShare(problem) : 0;
  }

  /** Whether a normal could stand for the posterior; no draw around it would show otherwise. */
  boolean slight() {
    return tailShare < tuning.slight();
  }

  /**
   * Guides a pool if the tail matters, or if its points have proved poor: many controls change
   * shape even across the bulk.
   */
  void guideIfNeeded(Pool pool) {
    if (instrumented && !pool.guided() && (!(tailShare < tuning.negligible()) || poor(pool))) {
      pool.guide(proposals());
      if (pool.guided() && run.dimension() >= tuning.leastForGradients() && edgeless()) {
        pool.keepGradients(run);
      }
    }
  }

  /**
   * Whether no bound or function of the user's cuts the density off, as {@link GradientControl}
   * needs.
   */
  private boolean edgeless() {
    Problem problem = run.problem();
    return problem.fixed()
        && IntStream.range(0, run.dimension())
            .allMatch(j -> Double.isInfinite(problem.bounds().room(j, 0)));
  }

  private boolean poor(Pool pool) {
    return pool.size() > 0
        && LogWeights.effectiveSize(LogWeights.normalise(pool.logWeights()))
            < tuning.poorShare() * pool.size();
  }

  /** Empty if there are too few solves to follow the rays. */
  private List<Proposal> proposals() {
    Problem problem = run.problem();
    Sections cuts = Sections.of(run, start);
    List<double[]> rays = directions(problem.endogenous().size());
    int affordable = (int) (mostSolves - run.solves()) / (rays.size() * cuts.solvesEach());
    int steps = Math.min(tuning.mostSteps(), affordable);
    if (steps < tuning.leastSteps()) {
      return List.of();
    }
    double gap = Math.log(2 * tuning.reach()) / steps;
    var walks = new ArrayList<List<Section>>(Collections.nCopies(rays.size(), List.of()));
    run.forEach(
        rays.size(), (density, r) -> walks.set(r, cuts.walk(density, rays.get(r), gap, steps)));
    Section[] sections = walks.stream().flatMap(List::stream).toArray(Section[]::new);
    if (sections.length == 0) {
      return List.of();
    }
    double[] shares = shares(sections);
    // The heavier a section, the more pairs centre it. The roots sum to under that of the count.
    double scale =
        Math.min(run.dimension(), (mostSolves - run.solves()) / (2 * Math.sqrt(sections.length)));
    List<Randomness> streams = Stream.generate(run::newStream).limit(sections.length).toList();
    run.forEach(
        sections.length,
        (density, k) -> {
          int pairs = (int) (scale * Math.sqrt(shares[k]));
          if (pairs >= LEAST_PAIRS) {
            sections[k] = sections[k].centred(density, pairs, streams.get(k));
          }
        });
    double widening = 1 + tuning.widening() * run.dimension() / problem.moments().size();
    // Lighter tails than one t would need, since the sections overlap.
    int df = 2 * run.dimension() + 4;
    return IntStream.range(0, sections.length)
        .boxed()
        .flatMap(
            k ->
                sections[k].shape().stream()
                    .map(
                        shape ->
                            new Proposal(shape.widened(widening), df, tuning.share() * shares[k])))
        .toList();
  }

  /**
   * About the most that a stretch of any endogenous coefficient's tail adds to its variance, as a
   * share. It takes no solve, so that a strong instrument costs none.
   */
  private static double tailShare(Problem problem) {
    Pilot guess = FirstGuess.of(problem);
    double peak = logMassAcross(problem, guess.estimate());
    // Two for the variance, and the rest for the volume of a shell.
    int power = 2 + problem.endogenous().size();
    double most = 0;
    for (int j : problem.endogenous()) {
      double[] logs =
          Ray.along(guess, j, PROBES).scan(theta -> logMassAcross(problem, theta)).toArray();
      for (int i = 0; i < logs.length; i++) {
        most = Math.max(most, Math.pow(Math.abs(PROBES[i]), power) * Math.exp(logs[i] - peak));
      }
    }
    return most / Math.sqrt(2 * Math.PI);
  }

  /** By the likelihood's quadratic approximation, across a ridge that widens as h spreads. */
  private static double logMassAcross(Problem problem, double[] theta) {
    MomentFunction moments = problem.moments();
    MomentValues h = moments.at(theta);
    double exogenous = moments.parameters() - problem.endogenous().size();
    return Gaussian.of(h.sum(), moments.sumOfSquares(h))
        .map(
            sum ->
                problem.logPrior(theta)
                    - Vectors.dot(sum.mean(), sum.natural().shift()) / 2
                    + exogenous * sum.logVolume() / sum.dimension())
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Both ways along each axis, and along the diagonals between it and the next. */
  private static List<double[]> directions(int count) {
    var directions = new ArrayList<double[]>();
    for (int j = 0; j < count; j++) {
      boolean paired = count > 2 || j + 1 < count;
      for (int lean : paired ? new int[] {-1, 0, 1} : new int[] {0}) {
        double[] direction = new double[count];
        direction[(j + 1) % count] = lean;
        direction[j] = 1;
        directions.add(Vectors.scaled(1 / Vectors.norm(direction), direction));
        directions.add(Vectors.scaled(-1 / Vectors.norm(direction), direction));
      }
    }
    return directions;
  }

  /** Each section's mass, raised in the tail where it counts most for a variance. */
  private double[] shares(Section[] sections) {
    double[] logs = Arrays.stream(sections).mapToDouble(Section::logMass).toArray();
    double top = Vectors.max(logs);
    double[] masses = Vectors.shares(Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray());
    double[] squares = Arrays.stream(sections).mapToDouble(s -> s.radius() * s.radius()).toArray();
    double variance = Vectors.dot(masses, squares) / run.problem().endogenous().size();
    Arrays.setAll(
        masses, k -> masses[k] * Math.hypot(1, squares[k] / variance / tuning.tailStart()));
    return Arrays.stream(Vectors.shares(masses))
        .map(share -> (1 - tuning.evenShare()) * share + tuning.evenShare() / sections.length)
        .toArray();
  }
}
