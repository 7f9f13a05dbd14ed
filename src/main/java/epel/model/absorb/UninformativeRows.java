package epel.model.absorb;

import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the rows that their fixed effects would fit exactly, and so say nothing of the terms. */
public final class UninformativeRows {
  private UninformativeRows() {}

  /** The table's rows that are alone in a level, or would be once the others that are have gone. */
  public static BitSet singletons(List<Groups> factors, Rows rows, double[] counts) {
    int size = factors.size();
    double[][] members = new double[size][];
    // The exclusive or of a level's rows is its last row, once only one is left.
    int[][] remaining = new int[size][];
    for (int f = 0; f < size; f++) {
      int[] codes = factors.get(f).codes();
      members[f] = new double[factors.get(f).labels().size()];
      remaining[f] = new int[members[f].length];
      for (int row = 0; row < codes.length; row++) {
        members[f][codes[row]] += counts[row];
        remaining[f][codes[row]] ^= row;
      }
    }
    var alone = new ArrayDeque<Integer>();
    for (int f = 0; f < size; f++) {
      for (int level = 0; level < members[f].length; level++) {
        if (members[f][level] == 1) {
          alone.add(remaining[f][level]);
        }
      }
    }
    var dropped = new BitSet();
    for (Integer row = alone.poll(); row != null; row = alone.poll()) {
      for (int f = 0; f < size && !dropped.get(rows.sourceRow(row)); f++) {
        int level = factors.get(f).codes()[row];
        remaining[f][level] ^= row;
        members[f][level]--;
        if (members[f][level] == 1) {
          alone.add(remaining[f][level]);
        }
      }
      dropped.set(rows.sourceRow(row));
    }
    return dropped;
  }

  /** The table's rows in levels whose counts are all zero, where a Poisson effect is infinite. */
  public static BitSet withoutEvents(Groups factor, Rows rows, double[] response) {
    var seen = new BitSet();
    IntStream.range(0, response.length)
        .filter(row -> response[row] != 0)
        .forEach(row -> seen.set(factor.codes()[row]));
    var dropped = new BitSet();
    IntStream.range(0, response.length)
        .filter(row -> !seen.get(factor.codes()[row]))
        .forEach(row -> dropped.set(rows.sourceRow(row)));
    return dropped;
  }
}
