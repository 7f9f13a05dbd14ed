package epel.model.gee;

import epel.formula.columns.Groups;
import epel.model.TimeOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The times at which clusters were due to be seen, as far as the data show. Only against a shared
 * schedule is a longer step a missed visit: with dates, every step passes over other clusters'.
 */
final class VisitSchedule {
  /** A time is due if this share of the clusters then under study was seen at it. */
  private static final double LEAST_ATTENDANCE = 0.1;

  /** A shared schedule holds at least this share of the rows. */
  private static final double LEAST_ON_SCHEDULE = 0.8;

  /** Under a shared schedule, at least this share of the steps miss nothing. */
  private static final double LEAST_UNBROKEN = 0.25;

  private final int[] ranks;
  private final Groups clusters;
  private final int[] previous;

  /** For each rank, and one past the last, how many earlier times are due. */
  private final int[] dueBefore;

  /** Takes, for each row, its cluster's latest earlier row, or -1. */
  VisitSchedule(TimeOrder times, Groups clusters, int[] previous) {
    this.ranks = times.ranks();
    this.clusters = clusters;
    this.previous = previous;
    int count = times.labels().size();
    int[] seen = new int[count];
    int[] changeInAbsent = new int[count];
    for (int row = 0; row < ranks.length; row++) {
      seen[ranks[row]]++;
      if (previous[row] >= 0) {
        changeInAbsent[ranks[previous[row]] + 1]++;
        changeInAbsent[ranks[row]]--;
      }
    }
    dueBefore = new int[count + 1];
    int absent = 0;
    for (int time = 0; time < count; time++) {
      absent += changeInAbsent[time];
      boolean due = seen[time] >= LEAST_ATTENDANCE * (seen[time] + absent);
      dueBefore[time + 1] = dueBefore[time] + (due ? 1 : 0);
    }
  }

  /** Whether most rows are on it, and a cluster keeps all of it or the usual step misses none. */
  boolean shared() {
    int due = dueBefore[dueBefore.length - 1];
    int[] kept = new int[clusters.labels().size()];
    int[] stepsMissing = new int[due];
    for (int row = 0; row < ranks.length; row++) {
      kept[clusters.codes()[row]] += onSchedule(row) ? 1 : 0;
      if (previous[row] >= 0) {
        stepsMissing[missedBefore(row)]++;
      }
    }
    boolean usuallyUnbroken =
        stepsMissing[0] >= LEAST_UNBROKEN * IntStream.of(stepsMissing).sum()
            && Arrays.stream(stepsMissing).allMatch(steps -> steps <= stepsMissing[0]);
    return IntStream.of(kept).sum() >= LEAST_ON_SCHEDULE * ranks.length
        && (usuallyUnbroken || Arrays.stream(kept).anyMatch(visits -> visits == due));
  }

  /** The steps from the row before this one: one, and one more for each visit missed. */
  int stepsTo(int row) {
    return previous[row] >= 0 ? 1 + missedBefore(row) : 1;
  }

  private boolean onSchedule(int row) {
    return dueBefore[ranks[row] + 1] > dueBefore[ranks[row]];
  }

  /** A row off the schedule may be an early or late visit, and stands in for one that was due. */
  private int missedBefore(int row) {
    int passed = dueBefore[ranks[row]] - dueBefore[ranks[previous[row]] + 1];
    return Math.max(0, passed - (onSchedule(row) ? 0 : 1) - (onSchedule(previous[row]) ? 0 : 1));
  }
}
