package epel.data;

import epel.EpelException;
import epel.text.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The sizes past which a file is refused.
 *
 * @param heapBytes the memory that Java may use
 */
record FileSizeLimits(long heapBytes) {
  private static final int MAX_COLUMNS = 10_000;
  // A double, the slack of a growing list, and as much again for the model's copy.
  private static final int BYTES_PER_CELL = 20;
  // Tablesaw keeps a String, and an entry in each of three hash tables, for every distinct text.
  private static final int BYTES_PER_TEXT = 130;
  private static final double CHARACTER_SLACK = 1.2;
  private static final long MAX_UNPACKED_BYTES = 2_000_000_000L;
  private static final long HARMLESS_UNPACKED_BYTES = 50_000_000L;
  // Real workbooks shrink by a factor of 5 to 30.
  private static final int MAX_PACKING_RATIO = 200;

  static void checkColumns(Row row) {
    if (row.extent() > MAX_COLUMNS) {
      throw new EpelException(
          Wording.format(
              "line %d has %,d columns, and the limit is %,d. Save only the columns that you need,"
                  + " with one row for each observation.",
              row.line(), row.extent(), MAX_COLUMNS));
    }
  }

  void checkCells(long cells) {
    if (cells > heapBytes / BYTES_PER_CELL) {
      throw outOfMemory();
    }
  }

  /** Refuses before the heap fills, since Java collects garbage for long before it gives up. */
  void checkBytes(long bytes) {
    if (bytes > heapBytes) {
      throw outOfMemory();
    }
  }

  /** The memory that a column takes, with so many distinct texts of this mean length. */
  static long columnBytes(long cells, long texts, long length) {
    return cells * BYTES_PER_CELL + texts * (BYTES_PER_TEXT + (long) (CHARACTER_SLACK * length));
  }

  EpelException outOfMemory() {
    return new EpelException(
        Wording.format(
            "it is too large for the %,d MB of memory that Java may use, which holds about %,d"
                + " numbers, or fewer cells of text. Save only the rows and columns that you need,"
                + " or give Java more by setting JAVA_TOOL_OPTIONS=-Xmx8g (for 8 GB) before you"
                + " start it.",
            heapBytes >> 20, heapBytes / BYTES_PER_CELL));
  }

  static void checkUnpackedSize(Path workbook) throws IOException {
    long allowed =
        Math.min(
            MAX_UNPACKED_BYTES,
            Math.max(HARMLESS_UNPACKED_BYTES, MAX_PACKING_RATIO * Files.size(workbook)));
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      checkUnpacked(zip.stream().mapToLong(ZipEntry::getSize).sum(), allowed);
      // The declared sizes give a quick refusal, but they may be false.
      byte[] buffer = new byte[1 << 16];
      long unpacked = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            unpacked += count;
            checkUnpacked(unpacked, allowed);
          }
        }
      }
    }
  }

  private static void checkUnpacked(long bytes, long allowed) {
    if (bytes > allowed) {
      throw new EpelException(
          Wording.format(
              "it unpacks to more than %,d MB, the limit for a workbook of its size. Save the sheet"
                  + " that you need as CSV.",
              allowed / 1_000_000));
    }
  }
}
