package epel.model.regression;

import epel.EpelException;
import epel.formula.Groups;
import epel.formula.Rows;
import epel.model.Equations;
import epel.model.Remarks;
import epel.model.Units;
import epel.moments.MomentFunction;
import epel.moments.NeighbourMoments;
import epel.moments.RegressionMoments;
import epel.moments.StackedMoments;
import epel.text.Wording;
import java.util.Arrays;
import java.util.HashMap;

/** Adds the constraints of a GEE's working correlation to those of its regression. */
final class WorkingCorrelation {
  private WorkingCorrelation() {}

  static MomentFunction add(
      RegressionMoments regression, Equations.Gee gee, Units units, Remarks remarks) {
    Groups clusters = units.clusters().orElseThrow();
    if (gee.correlation() == Equations.Working.INDEPENDENCE) {
      return regression;
    }
    NeighbourMoments.Neighbours neighbours =
        gee.correlation() == Equations.Working.EXCHANGEABLE
            ? NeighbourMoments.Neighbours.exchangeable(clusters.codes(), units.count())
            : NeighbourMoments.Neighbours.adjacent(
                gee.time().isPresent()
                    ? previousInTime(clusters, units.rows(), gee.time().get())
                    : previousInTable(clusters, remarks));
    return new StackedMoments(regression, new NeighbourMoments(regression, gee.link(), neighbours));
  }

  private static int[] previousInTable(Groups clusters, Remarks remarks) {
    remarks.note(
        "AR(1) takes each cluster's rows in the table's order, with no gaps. Name the time column"
            + " with .time(...) if that is not so.");
    int[] latest = new int[clusters.labels().size()];
    Arrays.fill(latest, -1);
    int[] previous = new int[clusters.codes().length];
    for (int i = 0; i < previous.length; i++) {
      previous[i] = latest[clusters.codes()[i]];
      latest[clusters.codes()[i]] = i;
    }
    return previous;
  }

  /** As in geepack, a step leads from one of the time column's values to the next. */
  private static int[] previousInTime(Groups clusters, Rows rows, String column) {
    Groups times = rows.groups(column);
    long stride = times.labels().size() + 1L;
    var rowAt = new HashMap<Long, Integer>();
    long[] keys = new long[rows.count()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = clusters.codes()[i] * stride + times.codes()[i];
      Integer twin = rowAt.put(keys[i], i);
      if (twin != null) {
        throw new EpelException(
            Wording.format(
                "Rows %d and %d are both cluster %s at %s = %s. AR(1) needs one row for each time"
                    + " in a cluster: drop the repeat, or use Correlation.EXCHANGEABLE.",
                rows.sourceRow(twin) + 1,
                rows.sourceRow(i) + 1,
                clusters.labels().get(clusters.codes()[i]),
                column,
                times.labels().get(times.codes()[i])));
      }
    }
    return Arrays.stream(keys).mapToInt(key -> rowAt.getOrDefault(key - 1, -1)).toArray();
  }
}
