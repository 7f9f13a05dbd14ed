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
record NormalShortcut(Tuning.Shortcut tuning, Run run, Pool pool) {
  /** The checked normal, if one passes. Either way the draws stay in the pool. */
  Optional<Result> attempt(PoolPropagation propagation, int mostSolves) {
    MomentFunction moments = run.problem().moments();
    long entries = (long) moments.rows() * moments.constraints();
    if (entries < tuning.costlyEntries()) {
      return Optional.empty();
    }
    int poolLimit = Math.min(mostSolves, tuning.most().in(run.dimension()));
    double share = entries < tuning.hugeEntries() ? 1 : 0.5;
    int size = pool.roundedUp(share * tuning.first().in(run.dimension()));
    for (int attempt = 0; pool.size() + size <= poolLimit; attempt++) {
      NormalCheck check = check(propagation.global(), size, poolLimit);
      if (check.passes()) {
        return Optional.of(check.result(run));
      }
      propagation.absorbRound(run.workers());
      if (attempt > 0 ? !check.promising() : check.hopeless()) {
        break;
      }
      size *= 2;
    }
    return Optional.empty();
  }

  private NormalCheck check(Gaussian normal, int size, int poolLimit) {
    int from = pool.size();
    int more = size;
    for (int topUp = 0; ; topUp++) {
      pool.grow(run, PooledEp.STAGE, Proposal.around(normal), more);
      var check = new NormalCheck(run, pool, from, normal);
      double factor = Math.min(tuning.mostShortfall(), tuning.margin() * check.shortfall());
      more = pool.roundedUp((pool.size() - from) * Math.max(0.1, factor - 1));
      if (check.passes()
          || !check.promising()
          || check.shortfall() > tuning.mostShortfall()
          || topUp == tuning.topUps()
          || pool.size() + more > poolLimit) {
        return check;
      }
    }
  }
}
