package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.inference.Approximation;
import epel.inference.Coordinates;
import epel.inference.Method;
import epel.inference.Result;
import epel.inference.Run;
import epel.inference.Start;
import epel.inference.ep.Pool;
import epel.inference.ep.PoolPropagation;
import epel.inference.ep.Proposal;
import epel.task.Lazy;
import epel.task.Workers;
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

  static final String STAGE = "Expectation propagation";
  private static final int ROUND = 512;
  private static final int MAX_ROUNDS = 16;

  /**
   * A round that moves the approximation further, as a divergence per parameter, is not the last.
   */
  private static final double SETTLED = 0.05;

  private static final int FINAL_SWEEPS = 40;
  private static final double FINAL_TOLERANCE = 1e-3;

  @Override
  public Result run(Run run) {
    int dataSites = Math.min(sites, run.problem().moments().units());
    var pool = new Pool(run.dimension(), dataSites);
    Gaussian start = new Start(run, maxSolves / 4).normal();
    var propagation = new PoolPropagation(run, pool, start, dataSites);
    return NormalShortcut.attempt(run, pool, propagation, maxSolves)
        .orElseGet(
            () -> {
              propagate(run, pool, propagation);
              return new Refinement(run, pool, maxSolves).from(propagation.global());
            })
        .with(finishLater(propagation, run.coordinates(), run.settings().threads()));
  }

  /** Grows the pool and sweeps, in rounds, until the normal has settled. */
  private void propagate(Run run, Pool pool, PoolPropagation propagation) {
    int size = Math.min(Math.max(ROUND, 24 * run.dimension()), maxSolves / 4);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Gaussian before = propagation.global();
      pool.grow(run, STAGE, Proposal.around(before), size);
      boolean covered = propagation.absorbRound(run.workers());
      boolean settled = propagation.global().divergence(before) < SETTLED * run.dimension();
      if ((round > 0 && covered && settled) || pool.size() + size > maxSolves / 4) {
        return;
      }
    }
  }

  /** The refinement does not need the last digits of the normal, so they wait until asked for. */
  private static Supplier<Approximation> finishLater(
      PoolPropagation propagation, Coordinates coordinates, int threads) {
    return new Lazy<>(
        () -> {
          PoolPropagation copy = propagation.copy();
          copy.sweep(new Workers(threads), FINAL_SWEEPS, FINAL_TOLERANCE);
          return new Approximation(copy.global(), coordinates, copy.updates());
        });
  }
}
