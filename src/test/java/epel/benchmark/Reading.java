package epel.benchmark;

import epel.Epel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import tech.tablesaw.api.Table;

/** Our reader beside Tablesaw's own, on the same files. */
final class Reading {
  private static final int ROWS = 1_000_000;
  private static final int TURNS = 7;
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
    double[][] seconds = new double[2][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      seconds[0][turn] = Tools.seconds(() -> Epel.read(file));
      seconds[1][turn] = Tools.seconds(() -> Table.read().csv(file.toFile()));
    }
    double ours = Tools.median(Arrays.stream(seconds[0]));
    double theirs = Tools.median(Arrays.stream(seconds[1]));
    Tools.row(cells, ours, theirs, theirs / ours);
  }
}
