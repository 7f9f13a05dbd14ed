package epel.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import epel.EpelException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out a text file's encoding. Bytes are handled as Latin-1 strings, one character each. */
final class Encodings {
  private static final Pattern UTF_8_SEQUENCE =
      Pattern.compile("[\\xC2-\\xDF][\\x80-\\xBF]|[\\xE0-\\xF4][\\x80-\\xBF]{2}");

  // What Western text never has: bytes that are unassigned or all but unused (they are letters on
  // a Mac or in Japan), a whole word of accents (Cyrillic, Greek, Chinese), or a symbol inside a
  // word (Polish).
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\\x81-\\x83\\x88\\x8D\\x8F\\x90\\x9D\\x9F]|[\\x80-\\xFF]{4}|[a-z]\\x8E|[a-z][\\xB3\\xB9\\xBF][a-z]");

  private Encodings() {}

  /** The encoding that the first bytes mark, else the one given, else the likeliest Unicode one. */
  static Charset of(String head, @Nullable Charset given) {
    if (head.startsWith("\u00EF\u00BB\u00BF")) {
      return UTF_8;
    }
    if (head.startsWith("\u00FF\u00FE\0\0") || head.startsWith("\0\0\u00FE\u00FF")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\u00FF\u00FE")) {
      return UTF_16LE;
    }
    if (head.startsWith("\u00FE\u00FF")) {
      return UTF_16BE;
    }
    if (given != null) {
      return given;
    }
    // In UTF-16, every other byte of a digit or a separator is zero.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length() / 4) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    return UTF_8;
  }

  /** The encoding of a file that has proved not to be UTF-8: Windows-1252, if that is credible. */
  static Charset legacy(Path file, ReadNotes notes) throws IOException {
    int firstInvalid = 0;
    boolean credible = true;
    try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
      int number = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        number++;
        String asUtf8 = new String(line.getBytes(ISO_8859_1), UTF_8);
        if (asUtf8.equals(line)) {
          continue;
        }
        if (firstInvalid == 0 && asUtf8.indexOf('\uFFFD') >= 0) {
          firstInvalid = number;
        }
        credible &= !UTF_8_SEQUENCE.matcher(line).find() && !NOT_WESTERN.matcher(line).find();
      }
    }
    if (!credible) {
      throw new EpelException(
          "line "
              + firstInvalid
              + " is not UTF-8 text, and the file does not look like Windows-1252 either. Save it"
              + " as \"CSV UTF-8\", or name its encoding, as in"
              + " ReadOptions.defaults().encoding(\"windows-1251\"). Other usual ones are"
              + " windows-1250, MacRoman, Shift_JIS, GBK and EUC-KR.");
    }
    notes.assumed(
        "Read the text as Windows-1252, since line "
            + firstInvalid
            + " is not UTF-8. If accents look wrong, pass ReadOptions.defaults().encoding(name).");
    return Charset.forName("windows-1252");
  }
}
