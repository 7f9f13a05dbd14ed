package epel.inference.mcmc;

import epel.EpelException;
import epel.distribution.Sample;
import epel.inference.Diagnostic;
import epel.inference.Result;
import epel.inference.Run;
import epel.text.Wording;

/**
 * How long Markov chains run.
 *
 * @param draws the draws kept, over all the chains
 * @param warmUp the draws' worth of moves that each chain makes first, and discards
 * @param thin the moves for each draw; zero to choose it from the number of parameters
 */
public record ChainPlan(int chains, int draws, int warmUp, int thin) {
  /** The defaults. */
  public static final ChainPlan DEFAULT = new ChainPlan(4, 10_000, 500, 0);

  private static final int LEAST_DRAWS_PER_CHAIN = 8;

  int thinFor(Sampler sampler, int dimension) {
    return thin > 0 ? thin : (int) Math.ceil(sampler.movesPerDraw(dimension) / 2);
  }

  int warmUpMoves(Sampler sampler, int dimension) {
    return (int) Math.min(Integer.MAX_VALUE, (long) warmUp * thinFor(sampler, dimension));
  }

  /** Refuses a plan that leaves the chains too short to check, or will not fit in memory. */
  void requireFeasible(int dimension) {
    if (draws < LEAST_DRAWS_PER_CHAIN * chains) {
      throw new EpelException(
          Wording.format(
              "%,d draws are too few for %d chains: ask for at least draws(%d).",
              draws, chains, LEAST_DRAWS_PER_CHAIN * chains));
    }
    if ((3.0 * dimension + 16) * draws * Double.BYTES > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new EpelException(
          Wording.format(
              "%,d draws of %s will not fit in memory. Keep fewer draws, and use thin(...) for"
                  + " longer chains.",
              draws, Wording.count(dimension, "parameter")));
    }
  }

  /** Samples from chains that have been warmed up, and checks them. */
  Result sample(Run run, String method, Chains tuned, Sampler sampler) {
    Sample sample =
        tuned.sample("Sampling", (draws + chains - 1) / chains, thinFor(sampler, run.dimension()));
    ChainCheck check = ChainCheck.of(sample, run.workers());
    return Result.of(
        run,
        sample,
        Wording.format(
            "%s, %,d draws from %s, %.0f%% of moves accepted: %s",
            method, sample.size(), Wording.count(chains, "chain"), 100 * tuned.acceptance(), check),
        new Diagnostic.ChainMixing(
            check.rhat(), Math.min(check.bulkSize(), check.tailSize()), check.error()));
  }
}
