package epel.model.gee;

import epel.EpelException;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.model.Equations;
import epel.model.Remarks;
import epel.model.TimeOrder;
import epel.model.Units;
import epel.text.Wording;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each cluster's rows in the order of time.
 *
 * @param previous for each row, its cluster's latest earlier row, or -1
 * @param steps the steps of time between those two
 * @param occasions each row's time as a number from zero, which clusters share
 */
record Visits(int[] previous, int[] steps, int[] occasions) {
  /** By the time column, or else in the table's order. */
  static Visits of(Equations.Gee gee, Units units, Remarks remarks) {
    Groups clusters = units.clusters().orElseThrow();
    if (units.frequencies().isPresent()) {
      throw new EpelException(
          "The "
              + gee.correlation()
              + " working correlation needs one row for each time in a cluster, but counts stand"
              + " for several. Use Correlation.EXCHANGEABLE or INDEPENDENCE.");
    }
    return gee.time().isPresent()
        ? inTime(gee, clusters, units.rows(), remarks)
        : inTable(clusters, remarks);
  }

  private static Visits inTable(Groups clusters, Remarks remarks) {
    remarks.note(
        "The working correlation takes each cluster's rows in the table's order, with no gaps. Name"
            + " the time column with .time(...) if that is not so.");
    int[] latest = new int[clusters.labels().size()];
    Arrays.fill(latest, -1);
    int[] previous = new int[clusters.codes().length];
    for (int i = 0; i < previous.length; i++) {
      previous[i] = latest[clusters.codes()[i]];
      latest[clusters.codes()[i]] = i;
    }
    return successive(previous, IntStream.range(0, previous.length).toArray());
  }

  /** With no gaps, given the rows in an order that has each after its previous one. */
  private static Visits successive(int[] previous, int[] sequence) {
    int[] steps = new int[previous.length];
    Arrays.fill(steps, 1);
    int[] occasions = new int[previous.length];
    for (int row : sequence) {
      occasions[row] = previous[row] < 0 ? 0 : occasions[previous[row]] + 1;
    }
    return new Visits(previous, steps, occasions);
  }

  private static Visits inTime(Equations.Gee gee, Groups clusters, Rows rows, Remarks remarks) {
    String column = gee.time().orElseThrow();
    TimeOrder times = order(clusters, rows, column);
    int[] sequence = times.sequence(clusters.codes());
    int[] previous = new int[rows.count()];
    int last = -1;
    for (int row : sequence) {
      previous[row] = last >= 0 && clusters.codes()[last] == clusters.codes()[row] ? last : -1;
      if (previous[row] >= 0 && times.ranks()[last] == times.ranks()[row]) {
        throw new EpelException(
            Wording.format(
                "Rows %d and %d are both cluster %s at %s = %s. The %s working correlation needs"
                    + " one row for each time in a cluster: drop the repeat, or use"
                    + " Correlation.EXCHANGEABLE.",
                rows.sourceRow(last) + 1,
                rows.sourceRow(row) + 1,
                clusters.labels().get(clusters.codes()[row]),
                column,
                times.labels().get(times.ranks()[row]),
                gee.correlation()));
      }
      last = row;
    }
    if (times.fromText()) {
      remarks.state("Time order", times.toString());
    }
    var schedule = new VisitSchedule(times, clusters, previous);
    if (schedule.shared()) {
      return new Visits(
          previous,
          IntStream.range(0, previous.length).map(schedule::stepsTo).toArray(),
          times.ranks());
    }
    remarks.note(
        Wording.format(
            "The values of %s differ from cluster to cluster, so the working correlation links each"
                + " cluster's successive rows, however far apart. For a missed visit to count as a"
                + " gap, give .time(...) the visit's number.",
            column));
    return successive(previous, sequence);
  }

  /** Links run both ways, so two times need no order. */
  private static TimeOrder order(Groups clusters, Rows rows, String column) {
    Groups times = rows.groups(column);
    return times.labels().size() <= 2
        ? new TimeOrder(times.codes(), times.labels(), false)
        : TimeOrder.of(rows, column, clusters.codes());
  }

  /** For each row, its cluster's row one step earlier, or -1. */
  int[] adjacent() {
    return IntStream.range(0, previous.length)
        .map(row -> steps[row] == 1 ? previous[row] : -1)
        .toArray();
  }
}
