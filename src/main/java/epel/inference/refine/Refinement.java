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
  private static final int FIRST_SIZE = 1024;
  private static final int LEAST_ROUND = 256;
  private static final int CHAINS = 16;

  /** The R-hat under which chains need go no further. */
  private static final double MIXED = 1.04;

  /** Chains that would need this many times the solves allowed stop at once, with their warning. */
  private static final double OUT_OF_REACH = 3;

  /** For a round, as a share of the pool, while its proposals may still be improving. */
  private static final double MOST_GROWTH = 0.4;

  /** Fewer effective draws than this describe no distribution. */
  private static final double LEAST_SIZE = 20;

  // Past so many dimensions and points, a pool with a smaller effective share is a poor likeness.
  private static final int FEW_DIMENSIONS = 15;
  private static final int FAIR_TRIAL = 3000;
  private static final double POOR_SHARE = 0.5;

  /** The pool as it stood at one check. */
  private record Stage(double[][] points, WeightCheck check) {
    /** One whose weight is all on a point has no error to measure, and ranks last. */
    double unsteadiness() {
      return check.effectiveSize() < 2 ? Double.POSITIVE_INFINITY : check.error();
    }
  }

  private final Run run;
  private final Pool pool;
  private final Allowance allowance;
  private final Adaptation adaptation;

  /** Takes the best normal so far. */
  Refinement(Run run, Pool pool, Allowance allowance, Gaussian start) {
    this.run = run;
    this.pool = pool;
    this.allowance = allowance;
    adaptation = new Adaptation(run, pool, start);
  }

  /** The posterior, by whichever way reaches the goal sooner. */
  Result result(Goal goal) {
    if (pool.size() < FIRST_SIZE) {
      int first = pool.roundedUp(Math.max(FIRST_SIZE - pool.size(), pool.size() / 2));
      pool.grow(
          run,
          STAGE,
          Proposal.around(adaptation.shape()),
          Math.min(first, left(allowance.usual()) / 2));
    }
    double lastEfficiency = 0;
    Stage steadiest = null;
    while (true) {
      WeightCheck check = check();
      var now = new Stage(pool.points().clone(), check);
      if (steadiest == null || !(steadiest.unsteadiness() < now.unsteadiness())) {
        steadiest = now;
      }
      boolean roomForChains =
          left(allowance.most()) > Math.max(allowance.usual() / 3, leastForChains());
      boolean blind = roomForChains && mayHideATail(check);
      if (growth(goal, check) == 0 && !blind) {
        // One far point may have taken all of the weight, and then shows nothing but the doubt.
        return reweighted(check.effectiveSize() < LEAST_SIZE ? steadiest : now, check);
      }
      double[] weights = adaptation.learn();
      boolean slow = run.solves() > allowance.usual() / 4 && chainsWouldBeat(check, lastEfficiency);
      if (blind || (roomForChains && slow)) {
        return moved(check.weights());
      }
      lastEfficiency = check.efficiency();
      pool.growFolds(run, STAGE, adaptation.mixtures(check, weights), growth(goal, check));
    }
  }

  /** Grows a pool that reweighting has served so far, until it meets a further goal. */
  Sample topUp(Goal goal) {
    WeightCheck check = check();
    while (growth(goal, check) > 0) {
      pool.growFolds(
          run, STAGE, adaptation.mixtures(check, adaptation.learn()), growth(goal, check));
      check = check();
    }
    return run.coordinates().weighted(pool.points(), check.weights());
  }

  private WeightCheck check() {
    return WeightCheck.of(pool, run.coordinates(), run.workers());
  }

  /** The size of the next round; zero once the goal is met or the solves are spent. */
  private int growth(Goal goal, WeightCheck check) {
    boolean overtime = left(allowance.usual()) < LEAST_ROUND;
    Goal aim = overtime ? Goal.TOLERABLE : goal.at(pool.size(), run.dimension());
    double shortfall = aim.shortfall(check);
    int left = left(overtime ? allowance.most() : allowance.usual());
    if (shortfall <= 1 || left < LEAST_ROUND) {
      return 0;
    }
    // Errors fall faster than for independent draws, as the points are even and the proposals
    // learn.
    double forErrors = Math.min(MOST_GROWTH, Math.pow(shortfall, 0.6) - 1) * pool.size();
    double forSize =
        (aim.sizeFor(check) - check.effectiveSize())
            / Math.max(Adaptation.EFFICIENT, check.efficiency());
    boolean learning = check.efficiency() < Adaptation.EFFICIENT;
    return Math.min(
        left, pool.roundedUp(Math.max(LEAST_ROUND, Math.max(forErrors, learning ? 0 : forSize))));
  }

  private int left(int limit) {
    // A draw outside the bounds costs no solve, yet must count if the loop is to end.
    return (int) (limit - Math.max(run.solves(), pool.size()));
  }

  private Sampler sampler() {
    return run.problem().moments().smoothness() == Smoothness.SMOOTH
        ? Hamiltonian.ADAPTED
        : RandomWalk.ADAPTED;
  }

  /**
   * In many dimensions a skewed posterior changes shape along its tail, and no proposal fitted to
   * the bulk lands there. The weights then look sound though an sd is a fifth too small.
   */
  private boolean mayHideATail(WeightCheck check) {
    return run.dimension() > FEW_DIMENSIONS
        && run.problem().moments().smoothness() == Smoothness.SMOOTH
        && pool.size() >= FAIR_TRIAL
        && check.effectiveSize() < POOR_SHARE * pool.size()
        && check.skewness() > WeightCheck.SLIGHT_SKEW;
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

  /** Reports one stage's draws, with the doubts of the last check. */
  private Result reweighted(Stage stage, WeightCheck check) {
    if (stage.check.effectiveSize() < 2) {
      throw Start.emptySupport(run.problem());
    }
    return Result.of(
        run,
        run.coordinates().weighted(stage.points, stage.check.weights()),
        "EPEL, reweighted to the exact posterior: " + stage.check,
        new Diagnostic.Reweighting(
            check.effectiveSize(),
            Vectors.max(check.weights()),
            check.heavyTailed(),
            check.error(),
            budget()));
  }

  private Result moved(double[] weights) {
    if (LogWeights.effectiveSize(weights) == 0) {
      throw Start.emptySupport(run.problem());
    }
    List<double[]> starts =
        IntStream.of(LogWeights.resample(weights, CHAINS, run.newStream().uniform()))
            .mapToObj(i -> Vectors.row(pool.points(), i))
            .toList();
    var chains = new Chains(run, sampler(), adaptation.shape(), starts);
    double solvesPerMove =
        sampler().solvesPerDraw(run.dimension()) / sampler().movesPerDraw(run.dimension());
    // A random walk in many dimensions learns its shape slowly, and may have the solves for it.
    double needed = 100 * sampler().solvesPerDraw(run.dimension());
    int tuning =
        (int) Math.min(left(allowance.most()) / 6.0, Math.max(allowance.usual() / 8.0, needed));
    chains.adapt(STAGE, (int) (tuning / solvesPerMove / CHAINS), run.solves() + tuning);
    long limit =
        Math.min(allowance.most(), Math.max(allowance.usual(), run.solves() + 2L * tuning));
    Sample sample = chains.spend(STAGE, limit);
    ChainCheck check = ChainCheck.of(sample, run.workers());
    while (!(check.error() <= Goal.TOLERABLE.error() && check.rhat() < MIXED)
        && left(allowance.most()) > leastForChains()) {
      double shortfall = Math.pow(check.error() / Goal.TOLERABLE.error(), 2);
      if (run.solves() * shortfall > OUT_OF_REACH * allowance.most()) {
        break;
      }
      limit = (long) Math.min(allowance.most(), run.solves() * (shortfall < 2 ? 1.5 : 2));
      sample = chains.spend(STAGE, limit);
      check = ChainCheck.of(sample, run.workers());
    }
    return Result.of(
        run,
        sample,
        "EPEL, moved to the exact posterior by Markov steps: " + check,
        new Diagnostic.MarkovMoves(check.rhat(), check.error(), budget()));
  }

  private Diagnostic.Budget budget() {
    return new Diagnostic.Budget(run.solves(), allowance.most());
  }
}
