package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.inference.Result;
import epel.inference.Run;
import epel.inference.ep.Pool;
import epel.inference.ep.PoolPropagation;
import epel.inference.ep.Proposal;
import epel.moments.MomentFunction;
import java.util.Optional;

/**
 * With many rows the posterior is nearly normal and each solve is dear. So before a full refinement
 * this tries whether a normal, checked on fresh draws, is already within the accuracy sought.
 */
final class NormalShortcut {
  /** From this many entries in h, solves cost enough to be worth trying to do without. */
  private static final long COSTLY_ENTRIES = 30_000;

  /** From this many, the posterior is so nearly normal that the fewest draws show it. */
  private static final long HUGE_ENTRIES = 4_000_000;

  private static final int LEAST_DRAWS = 128;
  private static final int DRAWS_PER_DIMENSION = 8;

  // Past the greater of these, the refinement itself would soon be done.
  private static final int MOST_DRAWS = 1280;
  private static final int MOST_PER_DIMENSION = 48;

  private static final int ATTEMPTS = 4;
  private static final int TOP_UPS = 2;

  /** A normal that needs more than this many times the draws is better improved first. */
  private static final double MOST_SHORTFALL = 4;

  private static final double MARGIN = 1.15;

  private NormalShortcut() {}

  /** The checked normal, if one passes. Either way the draws stay in the pool. */
  static Optional<Result> attempt(Run run, Pool pool, PoolPropagation propagation, int mostSolves) {
    MomentFunction moments = run.problem().moments();
    long entries = (long) moments.rows() * moments.constraints();
    if (entries < COSTLY_ENTRIES) {
      return Optional.empty();
    }
    int poolLimit =
        Math.min(mostSolves, Math.max(MOST_DRAWS, MOST_PER_DIMENSION * run.dimension()));
    int size =
        pool.roundedUp(
            Math.max(LEAST_DRAWS, DRAWS_PER_DIMENSION * run.dimension())
                / (entries < HUGE_ENTRIES ? 1.0 : 2.0));
    for (int attempt = 0; attempt < ATTEMPTS && pool.size() + size <= poolLimit; attempt++) {
      NormalCheck check = check(run, pool, propagation.global(), size, poolLimit);
      if (check.passes()) {
        return Optional.of(check.result(run));
      }
      propagation.absorbRound(run.workers());
      if (attempt > 0 && !check.promising()) {
        break;
      }
      size *= 2;
    }
    return Optional.empty();
  }

  private static NormalCheck check(Run run, Pool pool, Gaussian normal, int size, int poolLimit) {
    int from = pool.size();
    int more = size;
    for (int topUp = 0; ; topUp++) {
      pool.grow(run, PooledEp.STAGE, Proposal.around(normal), more);
      var check = new NormalCheck(pool, from, normal, run.coordinates());
      more =
          pool.roundedUp(
              (pool.size() - from)
                  * Math.max(0.1, Math.min(MOST_SHORTFALL, MARGIN * check.shortfall()) - 1));
      if (check.passes()
          || !check.promising()
          || check.shortfall() > MOST_SHORTFALL
          || topUp == TOP_UPS
          || pool.size() + more > poolLimit) {
        return check;
      }
    }
  }
}
