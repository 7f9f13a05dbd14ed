package epel.inference;

import epel.moments.MomentFunction;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The default method: expectation propagation on a shared pool of solves, then refinement to the
 * exact posterior.
 *
 * @param sites the number of data sites; never more are used than there are units
 * @param maxSolves the most solves to spend
 */
public record PooledEp(int sites, int maxSolves) implements Method {
  /** The defaults. */
  public static final PooledEp DEFAULT = new PooledEp(5, 40_000);

  private static final String STAGE = "Expectation propagation";
  private static final int ROUND = 512;
  private static final int MAX_ROUNDS = 16;
  private static final int SWEEPS_PER_ROUND = 5;

  /** In sds. Finer than this is wasted on a proposal. */
  private static final double ROUND_TOLERANCE = 0.05;

  /**
   * A round that moves the approximation further, as a divergence per parameter, is not the last.
   */
  private static final double SETTLED = 0.05;

  private static final int FINAL_SWEEPS = 40;
  private static final double FINAL_TOLERANCE = 1e-3;

  /** From this many entries in h, solves cost enough to be worth trying to do without. */
  private static final long COSTLY_ENTRIES = 30_000;

  @Override
  public Result run(Run run) {
    int dataSites = Math.min(sites, run.problem().moments().units());
    var pool = new Pool(run.dimension(), dataSites);
    var propagation = new PoolPropagation(run, pool, Start.of(run), dataSites);
    Optional<NormalCheck> sufficient = propagate(run, pool, propagation);
    Refinement.Outcome outcome =
        sufficient
            .map(check -> check.outcome(run))
            .orElseGet(() -> new Refinement(run, pool, maxSolves).from(propagation.global()));
    return new Result(
        outcome.posterior(),
        outcome.check(),
        run.warnings(outcome.warnings()),
        run.solves(),
        finishLater(propagation, run.settings()));
  }

  /** Grows the pool and sweeps in rounds; returns a check if a normal proves to be enough. */
  private Optional<NormalCheck> propagate(Run run, Pool pool, PoolPropagation propagation) {
    MomentFunction moments = run.problem().moments();
    boolean hopeful = (long) moments.units() * moments.constraints() >= COSTLY_ENTRIES;
    int size = Math.max(hopeful ? ROUND / 4 : ROUND, (hopeful ? 8 : 24) * run.dimension());
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Gaussian before = propagation.global();
      pool.grow(run, STAGE, Proposal.around(before), Math.min(size, maxSolves / 4));
      if (hopeful) {
        var check = new NormalCheck(pool, before, run.coordinates());
        if (check.passes()) {
          return Optional.of(check);
        }
        hopeful = round < 2 || check.promising();
        size = hopeful ? check.nextRound(size) : Math.max(size, ROUND);
      }
      if (round == 0) {
        propagation.shareSlopes();
      }
      boolean covered = propagation.sweep(run.workers(), SWEEPS_PER_ROUND, ROUND_TOLERANCE);
      boolean settled = propagation.global().divergence(before) < SETTLED * run.dimension();
      if ((round > 0 && covered && settled && !hopeful) || run.solves() + size > maxSolves / 4) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The refinement does not need the last digits of the normal, so they wait until asked for. */
  private static Supplier<Approximation> finishLater(
      PoolPropagation propagation, Settings settings) {
    return new Lazy<>(
        () -> {
          PoolPropagation copy = propagation.copy();
          copy.sweep(new Workers(settings.threads()), FINAL_SWEEPS, FINAL_TOLERANCE);
          return new Approximation(copy.global(), copy.updates());
        });
  }

  /** The default EPEL normal, computed on first use, for a method that has none of its own. */
  static Supplier<Approximation> onDemand(Run run) {
    Problem problem = run.problem();
    Settings settings = run.settings();
    return new Lazy<>(
        () -> DEFAULT.run(new Run(problem, settings, Progress.NONE)).approximation().get());
  }
}
