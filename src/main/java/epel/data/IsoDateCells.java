package epel.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Gets round fastexcel's refusal of the cells of type {@code d}, in which Strict Open XML and some
 * libraries store a date as ISO 8601 text. It reads a copy in memory with those cells typed as
 * text.
 */
final class IsoDateCells {
  private static final Pattern DATE_TYPE =
      Pattern.compile("(<(?:\\w+:)?c\\s(?:[^<>]{0,200}\\s)?t=[\"'])d(?=[\"'])");
  private static final int CHUNK_BYTES = 1 << 16;

  private interface Chunks {
    void accept(String chunk) throws IOException;
  }

  private IsoDateCells() {}

  static boolean occurIn(Path workbook) throws IOException {
    boolean[] found = {false};
    try (var zip = new ZipFile(workbook.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!found[0] && isXml(entry)) {
          read(
              zip,
              entry,
              chunk -> found[0] |= mayHaveDates(chunk) && DATE_TYPE.matcher(chunk).find());
        }
      }
    }
    return found[0];
  }

  /** The workbook, with each such cell turned into the text that a formula gave. */
  static byte[] retyped(Path workbook) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipFile(workbook.toFile());
        var out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (isXml(entry)) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          read(
              zip,
              entry,
              chunk ->
                  out.write(DATE_TYPE.matcher(chunk).replaceAll("$1str").getBytes(ISO_8859_1)));
        }
      }
    }
    return bytes.toByteArray();
  }

  private static boolean mayHaveDates(String chunk) {
    return chunk.contains("\"d\"") || chunk.contains("'d'");
  }

  private static boolean isXml(ZipEntry entry) {
    return entry.getName().toLowerCase(Locale.ROOT).matches(".*\\.(xml|rels)");
  }

  /** Hands over a part in pieces, one character to a byte, that do not end inside a cell's tag. */
  private static void read(ZipFile zip, ZipEntry entry, Chunks visitor) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      String rest = "";
      for (byte[] next = in.readNBytes(CHUNK_BYTES);
          next.length > 0;
          next = in.readNBytes(CHUNK_BYTES)) {
        String text = rest + new String(next, ISO_8859_1);
        int tag = text.lastIndexOf('<');
        int end = tag > 0 ? tag : text.length();
        visitor.accept(text.substring(0, end));
        rest = text.substring(end);
      }
      visitor.accept(rest);
    }
  }
}
