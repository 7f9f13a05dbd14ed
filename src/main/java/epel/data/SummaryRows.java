package epel.data;

import epel.data.SummaryEvidence.Scope;
import epel.data.SummaryLabel.Clarity;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Finds the rows of totals, means and the like, which would otherwise be fitted as observations:
 * first those within the table, then those at its foot. A label alone never removes a row.
 */
final class SummaryRows {
  /** So many summaries may have no label, and look like any other row. */
  private static final int UNLABELLED_ROWS = 4;

  private final SummaryEvidence evidence;
  private final Subtotals subtotals;
  private final int rows;
  private final SortedMap<Integer, Row> leftOut = new TreeMap<>();
  private final SortedMap<Integer, Row> doubtful = new TreeMap<>();

  /**
   * Sorts the rows.
   *
   * @param last the last rows of the table, of which there is at least one
   * @param within finds the subtotals above a given row
   */
  SummaryRows(SummaryEvidence evidence, List<WatchedRow> last, IntFunction<Subtotals> within) {
    this.evidence = evidence;
    rows = last.get(last.size() - 1).index() + 1;
    int start = last.size();
    while (start > 0 && isUnusual(last.get(start - 1))) {
      start--;
    }
    subtotals = within.apply(start < last.size() ? last.get(start).index() : rows);
    subtotals.leftOut().forEach(row -> leftOut.put(row.index(), row.row()));
    subtotals.doubtful().forEach(row -> doubtful.put(row.index(), row.row()));
    if (!searchFoot(last.subList(Math.max(0, start - UNLABELLED_ROWS), last.size()))) {
      noteRowsBelowLastSummary(last);
    }
  }

  List<Row> leftOut() {
    return List.copyOf(leftOut.values());
  }

  void report(ReadNotes notes) {
    notes.leftOut(leftOut(), (leftOut.size() == 1 ? "a summary" : "summaries") + " of other rows");
    if (!doubtful.isEmpty()) {
      List<Row> kept = List.copyOf(doubtful.values());
      boolean atFoot = doubtful.firstKey() >= rows - doubtful.size() - leftOut.size();
      notes.doubt(
          "Kept "
              + ReadNotes.describe(kept)
              + " as data, though "
              + (kept.size() == 1 ? "it" : "they")
              + " may summarise other rows. If so, "
              + (atFoot
                  ? "pass ReadOptions.defaults().lastLine(" + (kept.get(0).line() - 1) + ")."
                  : "drop such rows before you fit."));
    }
  }

  /** Leaves out the summaries at the foot, and tells whether there were any. */
  private boolean searchFoot(List<WatchedRow> foot) {
    for (int i = 0; i < foot.size(); i++) {
      if (subtotals.found().get(foot.get(i).index())) {
        continue;
      }
      if (opensSummaries(foot.subList(i, foot.size()))) {
        leaveOutFoot(foot.subList(i, foot.size()));
        return true;
      }
      if (staysInDoubt(foot.get(i))) {
        doubtful.put(foot.get(i).index(), foot.get(i).row());
      }
    }
    return false;
  }

  /** Whether the first of these rows starts the summaries. The others may back it up. */
  private boolean opensSummaries(List<WatchedRow> foot) {
    WatchedRow first = foot.get(0);
    SummaryLabel label = first.label();
    if (first.index() < 2 || !first.row().hasNumber()) {
      return false;
    }
    if (label == null) {
      // Sums below that hold only without this row show that it is no observation.
      Scope scope = above(first);
      return (evidence.isSetApart(first.row()) && evidence.isMeans(first, scope))
          || evidence.isSums(first, scope)
          || (foot.stream()
                  .skip(1)
                  .limit(UNLABELLED_ROWS)
                  .anyMatch(row -> evidence.isSums(row, scope) && !evidence.isSums(row, above(row)))
              && evidence.isAnyStatistic(first, scope));
    }
    if (isLevel(first, label)) {
      return false;
    }
    double chance = chance(first, label, first);
    if (chance == SummaryEvidence.NO_MATCH) {
      if (label.clarity() != Clarity.TECHNICAL) {
        return false;
      }
      chance = evidence.byLooks(first, label);
    }
    for (WatchedRow other : foot.subList(1, foot.size())) {
      SummaryLabel its = other.label();
      if (chance > SummaryEvidence.STRONG && its != null) {
        // A later row that fits the table better with this one in it shows this one to be data.
        double without = chance(other, its, first);
        boolean backs = without <= chance(other, its, other);
        chance *= backs ? Math.min(1, without) : 1;
      }
    }
    return chance <= SummaryEvidence.STRONG;
  }

  private void leaveOutFoot(List<WatchedRow> foot) {
    for (WatchedRow row : foot) {
      if (row.equals(foot.get(0)) || row.label() != null) {
        leftOut.put(row.index(), row.row());
      } else if (row.row().hasNumber() && !Footnotes.isMarked(row.row())) {
        boolean goes =
            evidence.lacksText(row.row())
                || Footnotes.opens(row.row(), true)
                || evidence.isAnyStatistic(row, above(foot.get(0)));
        (goes ? leftOut : doubtful).put(row.index(), row.row());
      }
    }
  }

  private boolean staysInDoubt(WatchedRow row) {
    SummaryLabel label = row.label();
    if (row.index() < 2 || !row.row().hasNumber()) {
      return false;
    }
    if (label == null) {
      return evidence.hasToweringSum(row, above(row)) || evidence.isMeans(row, above(row));
    }
    if (isLevel(row, label)) {
      return !subtotals.found().isEmpty() && chance(row, label, row) != SummaryEvidence.NO_MATCH;
    }
    return evidence.byLooks(row, label) < 1
        || chance(row, label, row) <= SummaryEvidence.WORTH_A_NOTE;
  }

  /** A few rows below the table's only summaries may be more of them, under unknown labels. */
  private void noteRowsBelowLastSummary(List<WatchedRow> last) {
    if (!leftOut.isEmpty()
        && leftOut.lastKey() - leftOut.firstKey() < leftOut.size()
        && rows - leftOut.lastKey() <= leftOut.firstKey()) {
      last.stream()
          .filter(row -> row.index() > leftOut.lastKey() && row.row().hasNumber())
          .forEach(row -> doubtful.put(row.index(), row.row()));
    }
  }

  /** The chance for a row as a summary of all that is above some row, or of the last block. */
  private double chance(WatchedRow row, SummaryLabel label, WatchedRow end) {
    double whole = evidence.chance(row, label, above(end));
    var block = new Scope(subtotals.found().length(), end.index(), subtotals.found());
    return subtotals.found().isEmpty()
        ? whole
        : Math.min(whole, evidence.chance(row, label, block));
  }

  private Scope above(WatchedRow row) {
    return new Scope(0, row.index(), subtotals.found());
  }

  private boolean isLevel(WatchedRow row, SummaryLabel label) {
    return subtotals.isKeptElsewhere(label)
        && !evidence.isSetApart(row.row())
        && !(subtotals.found().isEmpty() && evidence.isSums(row, above(row)));
  }

  private boolean isUnusual(WatchedRow row) {
    return row.label() != null
        || !row.row().hasNumber()
        || Footnotes.opens(row.row(), true)
        || evidence.isSetApart(row.row());
  }
}
