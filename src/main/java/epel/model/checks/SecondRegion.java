package epel.model.checks;

import epel.EpelException;
import epel.calibration.Calibration;
import epel.classical.LocalMaximum;
import epel.distribution.Distribution;
import epel.distribution.Gaussian;
import epel.distribution.Sample;
import epel.inference.Problem;
import epel.likelihood.ElSolver;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.Link;
import epel.moments.estimate.Pilot;
import epel.task.Randomness;
import epel.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A peak of the likelihood apart from the estimate's, and its share of the posterior. It is sought
 * where the fit's own draws stray, and for the user's own constraints, which may bend in any way,
 * far out where no draw may have gone.
 *
 * @param first the peak at the estimate
 */
record SecondRegion(LocalMaximum first, LocalMaximum second, double share) {
  /** In standard errors. Nearer than this is the same region. */
  private static final double APART = 4;

  /** Each ridge is scanned at this many distances, each this many times the last. */
  private static final int SCAN_POINTS = 14;

  private static final double GROWTH = 1.4;
  private static final int MOST_SUMMITS = 3;

  private static final int DRAWS = 500;
  private static final int PROPOSAL_DF = 4;

  /** The weightiest such region that is found. */
  static Optional<SecondRegion> of(
      Calibration calibration, Problem problem, Distribution posterior, Workers workers) {
    Pilot estimate = calibration.estimate();
    DMatrixRMaj whitening = Matrices.invert(estimate.root());
    var known = new ArrayList<>(List.of(estimate.estimate()));
    Predicate<double[]> isNew =
        theta ->
            known.stream()
                .allMatch(
                    old ->
                        Vectors.norm(Matrices.times(whitening, Vectors.minus(theta, old))) > APART);
    var starts = new ArrayList<>(strayDraws(estimate, posterior));
    if (calibration.model().own()) {
      starts.addAll(summitsAlongRidges(problem, estimate, workers));
    }
    var peaks = new ArrayList<LocalMaximum>();
    for (Pilot start : starts) {
      if (isNew.test(start.estimate())) {
        Optional<LocalMaximum> peak =
            unlessUndefined(() -> LocalMaximum.from(problem, start, workers));
        if (peak.isPresent() && isNew.test(peak.get().shape().estimate())) {
          known.add(peak.get().shape().estimate());
          peaks.add(peak.get());
        }
      }
    }
    Optional<LocalMaximum> first =
        peaks.isEmpty() ? Optional.empty() : LocalMaximum.from(problem, estimate, workers);
    return first.stream()
        .flatMap(
            near ->
                peaks.stream()
                    .map(far -> new SecondRegion(near, far, share(problem, near, far, workers))))
        .filter(region -> region.share >= 0)
        .max(Comparator.comparingDouble(SecondRegion::share));
  }

  /** The draws at the median and in each tail of the parameter that strays furthest. */
  private static List<Pilot> strayDraws(Pilot estimate, Distribution posterior) {
    double[] errors = estimate.standardErrors();
    double[] mean = posterior.mean();
    double[] reach = posterior.sd();
    Arrays.setAll(
        reach, j -> (3 * reach[j] + Math.abs(mean[j] - estimate.estimate()[j])) / errors[j]);
    int term = Vectors.indexOfMax(reach);
    if (reach[term] < APART) {
      return List.of();
    }
    Sample draws = posterior.rough();
    double[] values = draws.columns()[term];
    return DoubleStream.of(0.5, 0.005, 0.995)
        .map(draws.marginal(term)::quantile)
        .filter(value -> Math.abs(value - estimate.estimate()[term]) > APART * errors[term])
        .mapToInt(
            value ->
                IntStream.range(0, values.length)
                    .filter(i -> values[i] == value)
                    .findFirst()
                    .orElseThrow())
        .mapToObj(i -> new Pilot(Vectors.row(draws.columns(), i), estimate.root()))
        .toList();
  }

  /** The highest points at which the likelihood turns down again, on the way out along a ridge. */
  private static List<Pilot> summitsAlongRidges(Problem problem, Pilot estimate, Workers workers) {
    ElSolver solver = problem.likelihood().solver();
    var summits = new TreeMap<Double, Pilot>(Comparator.reverseOrder());
    for (int ray = 0; ray < 2 * estimate.estimate().length; ray++) {
      double[] step = Vectors.scaled(ray % 2 == 0 ? APART : -APART, estimate.ridge(ray / 2));
      IntFunction<double[]> point =
          i -> Vectors.plus(estimate.estimate(), Math.pow(GROWTH, i), step);
      double[] logs =
          IntStream.range(0, SCAN_POINTS)
              .mapToDouble(i -> logRatio(problem, solver, point.apply(i), workers))
              .toArray();
      for (int i = 1; i < SCAN_POINTS - 1; i++) {
        if (logs[i] > logs[i - 1] && logs[i] > logs[i + 1]) {
          summits.put(logs[i], new Pilot(point.apply(i), estimate.root()));
        }
      }
    }
    return summits.values().stream().limit(MOST_SUMMITS).toList();
  }

  private static double logRatio(
      Problem problem, ElSolver solver, double[] theta, Workers workers) {
    workers.checkpoint();
    return problem.bounds().contain(theta)
            && unlessUndefined(() -> Optional.of(solver.solveRoughly(theta))).isPresent()
        ? solver.logRatio()
        : Double.NEGATIVE_INFINITY;
  }

  /** The user did not choose these points, so their function need not be defined there. */
  private static <T> Optional<T> unlessUndefined(Supplier<Optional<T>> search) {
    try {
      return search.get();
    } catch (EpelException failure) {
      if (Thread.currentThread().isInterrupted()) {
        throw failure;
      }
      return Optional.empty();
    }
  }

  private static double share(
      Problem problem, LocalMaximum near, LocalMaximum far, Workers workers) {
    double odds =
        logMass(problem, far.shape(), near.shape(), workers)
            - logMass(problem, near.shape(), far.shape(), workers);
    return Link.LOGIT.mean(odds);
  }

  /** By importance sampling from a t about one peak, over the points that it covers better. */
  private static double logMass(Problem problem, Pilot own, Pilot rival, Workers workers) {
    var random = new Randomness(0);
    ElSolver solver = problem.likelihood().solver();
    ToDoubleFunction<double[]> logOwn = logProposal(own);
    ToDoubleFunction<double[]> logRival = logProposal(rival);
    double[] logs = new double[DRAWS];
    for (int i = 0; i < DRAWS; i++) {
      double radius = Math.sqrt(PROPOSAL_DF / random.chiSquared(PROPOSAL_DF));
      double[] theta =
          Vectors.plus(
              own.estimate(),
              radius,
              Matrices.times(own.root(), random.normals(own.estimate().length)));
      double logProposal = logOwn.applyAsDouble(theta);
      logs[i] =
          logProposal > logRival.applyAsDouble(theta)
              ? problem.logPrior(theta) + logRatio(problem, solver, theta, workers) - logProposal
              : Double.NEGATIVE_INFINITY;
    }

    double top = Vectors.max(logs);
    return Double.isFinite(top)
        ? top + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum())
        : top;
  }

  private static ToDoubleFunction<double[]> logProposal(Pilot shape) {
    int[] all = IntStream.range(0, shape.estimate().length).toArray();
    var normal = new Gaussian(shape.estimate(), Matrices.marginalRoot(shape.root(), all));
    DMatrixRMaj whitening = Matrices.invertLower(normal.root());
    return theta -> {
      double[] z = Matrices.times(whitening, Vectors.minus(theta, shape.estimate()));
      return -normal.logVolume()
          - (PROPOSAL_DF + z.length) / 2.0 * Math.log1p(Vectors.dot(z, z) / PROPOSAL_DF);
    };
  }
}
