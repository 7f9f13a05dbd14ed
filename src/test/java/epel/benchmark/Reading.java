package epel.benchmark;

import epel.Epel;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import tech.tablesaw.api.Table;

/** Our reader beside Tablesaw's own, on the same files. */
final class Reading {
  private static final int ROWS = 1_000_000;
  private static final List<String> NAMES =
      List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j");
  private static final List<String> LABELS = List.of("north", "south", "east", "far west");

  private Reading() {}

  static void run() {
    Tools.header(
        "Reading a million rows of ten columns",
        "cells",
        "seconds",
        "Tablesaw's reader",
        "times as fast");
    var random = new Random(1);
    compare("doubles in full", column -> Double.toString(random.nextGaussian()));
    compare("two decimals", column -> Double.toString(random.nextInt(10_000) / 100.0));
    compare("whole numbers", column -> Integer.toString(random.nextInt(10_000)));
    compare(
        "half whole numbers, half labels",
        column ->
            column % 2 == 0
                ? Integer.toString(random.nextInt(10_000))
                : LABELS.get(random.nextInt(LABELS.size())));
  }

  private static void compare(String cells, IntFunction<String> inColumn) {
    Path file = Simulated.csv(NAMES, ROWS, (row, column) -> inColumn.apply(column));
    double ours = Tools.medianSeconds(3, run -> Epel.read(file));
    double theirs = Tools.medianSeconds(3, run -> Table.read().csv(file.toFile()));
    Tools.row(cells, ours, theirs, theirs / ours);
  }
}
