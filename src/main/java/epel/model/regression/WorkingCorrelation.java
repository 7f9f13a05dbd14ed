package epel.model.regression;

import epel.EpelException;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.model.Equations;
import epel.model.Remarks;
import epel.model.TimeOrder;
import epel.model.Units;
import epel.moments.MomentFunction;
import epel.moments.NeighbourMoments;
import epel.moments.RegressionMoments;
import epel.moments.StackedMoments;
import epel.text.Wording;
import java.util.Arrays;
import java.util.stream.IntStream;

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
                    ? previousInTime(clusters, units.rows(), gee.time().get(), remarks)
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

  private static int[] previousInTime(Groups clusters, Rows rows, String column, Remarks remarks) {
    TimeOrder times = order(clusters, rows, column);
    int[] previous = new int[rows.count()];
    int last = -1;
    for (int row : times.sequence(clusters.codes())) {
      previous[row] = last >= 0 && clusters.codes()[last] == clusters.codes()[row] ? last : -1;
      if (previous[row] >= 0 && times.ranks()[last] == times.ranks()[row]) {
        throw new EpelException(
            Wording.format(
                "Rows %d and %d are both cluster %s at %s = %s. AR(1) needs one row for each time"
                    + " in a cluster: drop the repeat, or use Correlation.EXCHANGEABLE.",
                rows.sourceRow(last) + 1,
                rows.sourceRow(row) + 1,
                clusters.labels().get(clusters.codes()[row]),
                column,
                times.labels().get(times.ranks()[row])));
      }
      last = row;
    }
    if (times.fromText()) {
      remarks.state("Time order", times.toString());
    }
    var schedule = new VisitSchedule(times, clusters, previous);
    if (!schedule.shared()) {
      remarks.note(
          Wording.format(
              "The values of %s differ from cluster to cluster, so AR(1) links each cluster's"
                  + " successive rows, however far apart. For a missed visit to break the link,"
                  + " give .time(...) the visit's number.",
              column));
      return previous;
    }
    return IntStream.range(0, previous.length)
        .map(row -> schedule.followsGap(row) ? -1 : previous[row])
        .toArray();
  }

  /** Links run both ways, so two times need no order. */
  private static TimeOrder order(Groups clusters, Rows rows, String column) {
    Groups times = rows.groups(column);
    return times.labels().size() <= 2
        ? new TimeOrder(times.codes(), times.labels(), false)
        : TimeOrder.of(rows, column, clusters.codes());
  }
}
