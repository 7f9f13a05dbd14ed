package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.distribution.Sample;
import epel.inference.Diagnostic;
import epel.inference.Result;
import epel.inference.Run;
import epel.inference.Start;
import epel.inference.ep.Pool;
import epel.inference.ep.Proposal;
import epel.inference.mcmc.ChainCheck;
import epel.inference.mcmc.Chains;
import epel.inference.mcmc.Hamiltonian;
import epel.inference.mcmc.RandomWalk;
import epel.inference.mcmc.Sampler;
import epel.linalg.Vectors;
import epel.moments.Smoothness;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the pool from the EPEL normal to the exact posterior. It reweights, and grows the pool from
 * better and better proposals until the weights pass their checks. Where no proposal is good enough
 * it resamples the pool and moves the draws by Markov steps instead.
 */
final class Refinement {
  private static final String STAGE = "Refining to the exact posterior";
  private static final double EFFECTIVE_SIZE = 5000;
  private static final double ERROR = 0.015;

  private static final int FIRST_ROUND = 3072;
  private static final int LEAST_ROUND = 1024;
  private static final double MOST_GROWTH = 0.6;

  private static final int CHAINS = 16;

  private final Run run;
  private final Pool pool;
  private final int maxSolves;

  Refinement(Run run, Pool pool, int maxSolves) {
    this.run = run;
    this.pool = pool;
    this.maxSolves = maxSolves;
  }

  Result from(Gaussian start) {
    var adaptation = new Adaptation(run, pool, start);
    pool.grow(run, STAGE, Proposal.around(start), Math.min(FIRST_ROUND, remaining() / 2));
    double lastEfficiency = 0;
    while (true) {
      WeightCheck check = WeightCheck.of(pool, run.coordinates(), run.workers());
      double shortfall = shortfall(check);
      if (shortfall <= 1 || remaining() < LEAST_ROUND / 4) {
        return reweighted(check);
      }
      double[] weights = adaptation.learn();
      if (run.solves() > maxSolves / 4
          && remaining() > Math.max(maxSolves / 3, leastForChains())
          && chainsWouldBeat(check, lastEfficiency)) {
        return moved(adaptation.shape(), check.weights());
      }
      List<List<Proposal>> mixtures = adaptation.mixtures(check, weights);

      lastEfficiency = check.efficiency();
      double wanted =
          Math.max(LEAST_ROUND, pool.size() * Math.min(MOST_GROWTH, 1.1 * shortfall - 1));
      pool.growFolds(run, STAGE, mixtures, (int) Math.min(wanted, remaining()));
    }
  }

  private int remaining() {
    // A draw outside the bounds costs no solve, yet must count if the loop is to end.
    return (int) (maxSolves - Math.max(run.solves(), pool.size()));
  }

  /** How many times larger the pool would have to be to pass. */
  private static double shortfall(WeightCheck check) {
    double forPrecision =
        Math.max(EFFECTIVE_SIZE / check.effectiveSize(), Math.pow(check.error() / ERROR, 2));
    return Double.isNaN(forPrecision)
        ? Double.POSITIVE_INFINITY
        : Math.max(forPrecision, check.heavyTailed() ? 1.3 : 0);
  }

  private Sampler sampler() {
    return run.problem().moments().smoothness() == Smoothness.SMOOTH
        ? Hamiltonian.ADAPTED
        : RandomWalk.ADAPTED;
  }

  /** Judged on the better of two rounds, as one stray weight can spoil either. */
  private boolean chainsWouldBeat(WeightCheck check, double lastEfficiency) {
    double efficiency = Math.max(check.efficiency(), lastEfficiency);
    double precision = Math.min(check.effectiveSize(), Math.pow(check.error(), -2)) / pool.size();
    return !(Math.max(precision, efficiency / 2) * sampler().solvesPerDraw(run.dimension()) > 1);
  }

  /** Enough for the tuning to overrun by a segment, and still leave one to sample. */
  private long leastForChains() {
    return 2 * Chains.mostSolvesPerSegment(sampler(), run.dimension(), CHAINS, 0);
  }

  private Result reweighted(WeightCheck check) {
    if (check.effectiveSize() < 2) {
      throw Start.emptySupport(run.problem());
    }
    return Result.of(
        run,
        run.coordinates().weighted(pool.points(), check.weights()),
        "EPEL, reweighted to the exact posterior: " + check,
        new Diagnostic.Reweighting(
            check.effectiveSize(),
            Vectors.max(check.weights()),
            check.heavyTailed(),
            check.error(),
            budget()));
  }

  private Result moved(Gaussian shape, double[] weights) {
    if (LogWeights.effectiveSize(weights) == 0) {
      throw Start.emptySupport(run.problem());
    }
    List<double[]> starts =
        IntStream.of(LogWeights.resample(weights, CHAINS, run.newStream().uniform()))
            .mapToObj(i -> Vectors.row(pool.points(), i))
            .toList();
    var chains = new Chains(run, sampler(), shape, starts);
    double solvesPerMove =
        sampler().solvesPerDraw(run.dimension()) / sampler().movesPerDraw(run.dimension());
    int tuning = remaining() / 6;
    chains.adapt(STAGE, (int) (tuning / solvesPerMove / CHAINS), run.solves() + tuning);
    Sample sample = chains.spend(STAGE, maxSolves);
    ChainCheck check = ChainCheck.of(sample, run.workers());
    return Result.of(
        run,
        sample,
        "EPEL, moved to the exact posterior by Markov steps: " + check,
        new Diagnostic.MarkovMoves(check.rhat(), check.error(), budget()));
  }

  private Diagnostic.Budget budget() {
    return new Diagnostic.Budget(run.solves(), maxSolves);
  }
}
