package epel.data;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import epel.data.SummaryEvidence.Scope;
import epel.data.SummaryLabel.Clarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the summaries that stand within a table, each of the block of rows above it. */
final class Subtotals {
  /** Many rows are tried within a table, so one must be this much surer than at the foot. */
  private static final double WITHIN = 0.1;

  private record Block(WatchedRow row, SummaryLabel label, double chance) {}

  private final SummaryEvidence evidence;
  private final Map<String, Integer> labelCounts;
  private final List<WatchedRow> leftOut = new ArrayList<>();
  private final List<WatchedRow> doubtful = new ArrayList<>();
  private final Set<String> labelsLeftOut = new HashSet<>();
  private final BitSet found = new BitSet();

  /**
   * Judges the labelled rows that stand above the table's foot.
   *
   * @param labelCounts how often each label comes in the table
   * @param complete whether the list has all such rows; if not, none is left out
   */
  Subtotals(
      SummaryEvidence evidence,
      Map<String, Integer> labelCounts,
      List<WatchedRow> labelled,
      boolean complete,
      int footIndex) {
    this.evidence = evidence;
    this.labelCounts = labelCounts;
    judgeBlocks(withoutTerseLevels(labelled), footIndex, complete);
  }

  List<WatchedRow> leftOut() {
    return leftOut;
  }

  List<WatchedRow> doubtful() {
    return doubtful;
  }

  /** The indices of the rows that are taken for summaries, be they left out or kept. */
  BitSet found() {
    return found;
  }

  /** Whether a label is also that of other rows, which stay in the table. */
  boolean isKeptElsewhere(SummaryLabel label) {
    return recurs(label) && !labelsLeftOut.contains(label.text());
  }

  /** An M or an N that also stands away from any other label is a sex or an answer. */
  private List<WatchedRow> withoutTerseLevels(List<WatchedRow> labelled) {
    Map<String, Integer> elsewhere = new HashMap<>(labelCounts);
    labelled.forEach(row -> elsewhere.merge(requireNonNull(row.label()).text(), -1, Integer::sum));
    return labelled.stream()
        .filter(
            row ->
                row.label() != null
                    && (row.label().clarity() != Clarity.TERSE
                        || elsewhere.getOrDefault(row.label().text(), 0) <= 0))
        .toList();
  }

  /** Each run of labelled rows may sum up the block above it, or at the top, the whole table. */
  private void judgeBlocks(List<WatchedRow> labelled, int footIndex, boolean complete) {
    BitSet withLabel = new BitSet();
    labelled.forEach(row -> withLabel.set(row.index()));
    List<Block> blocks = new ArrayList<>();
    for (WatchedRow row : labelled) {
      if (row.index() < footIndex && row.row().hasNumber()) {
        int to = withLabel.previousClearBit(row.index()) + 1;
        int from = to == 0 ? 0 : withLabel.previousSetBit(to - 1) + 1;
        var scope = new Scope(from, to == 0 ? footIndex : to, withLabel);
        SummaryLabel label = requireNonNull(row.label());
        blocks.add(new Block(row, label, evidence.chance(row, label, scope)));
      }
    }
    blocks.stream()
        .collect(groupingBy(block -> List.of(block.label.statistic(), block.label.column())))
        .values()
        .forEach(alike -> judge(alike, complete));
  }

  /** Rows that name one statistic stand or fall together, since a level matches now and then. */
  private void judge(List<Block> alike, boolean complete) {
    List<Block> matching =
        alike.stream().filter(b -> b.chance != SummaryEvidence.NO_MATCH).toList();
    double chance = matching.stream().mapToDouble(Block::chance).reduce(1, (a, b) -> a * b);
    if (5 * matching.size() < 4 * alike.size() || chance > SummaryEvidence.WORTH_A_NOTE) {
      alike.stream()
          .filter(b -> evidence.byLooks(b.row, b.label) <= SummaryEvidence.STRONG)
          .forEach(b -> doubtful.add(b.row));
      return;
    }
    boolean sure = complete && chance <= SummaryEvidence.STRONG * WITHIN;
    for (Block block : alike) {
      // In a long table by year and sex, the user may well want the rows whose sex is Total.
      boolean level =
          recurs(block.label)
              && block.label.clarity() != Clarity.TECHNICAL
              && evidence.hasKey(block.row, block.label);
      boolean goes = sure && !level && block.chance != SummaryEvidence.NO_MATCH;
      (goes ? leftOut : doubtful).add(block.row);
      found.set(block.row.index());
      if (goes) {
        labelsLeftOut.add(block.label.text());
      }
    }
  }

  private boolean recurs(SummaryLabel label) {
    return labelCounts.getOrDefault(label.text(), 0) > 1;
  }
}
