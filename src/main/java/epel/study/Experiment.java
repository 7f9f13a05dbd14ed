package epel.study;

import epel.study.Plan.Rung;
import java.util.function.Function;

/** One setup's model, as the study sees it: a source of draws, exact or timed. */
public interface Experiment {
  /** The size of each sample in a cross-match. */
  int DRAWS = 1000;

  /**
   * What one fit gave.
   *
   * @param draws {@code draws[draw][term]}
   * @param seconds the wall-clock time of the whole fit
   */
  record TimedDraws(double[][] draws, double seconds) {}

  /** Exact draws for a replicate, from a seed that no contender uses. */
  double[][] gold(int replicate);

  /** Fits each rung that it is given, with the replicate's seed. */
  Function<Rung, TimedDraws> contest(int replicate);
}
