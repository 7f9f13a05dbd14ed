package epel.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Passes text on line by line, each line rewritten. A read never goes past the line feed that ends
 * a line, so a parser may take turns with a caller who wants whole lines.
 */
final class LineReader extends Reader {
  private final BufferedReader source;
  private final UnaryOperator<String> rewrite;
  private String pending = "";
  private int position;
  private int lines;

  LineReader(BufferedReader source, UnaryOperator<String> rewrite) {
    this.source = source;
    this.rewrite = rewrite;
  }

  /** The next line, or null at the end. */
  @Nullable String nextLine() throws IOException {
    String line = source.readLine();
    if (line == null) {
      return null;
    }
    lines++;
    return rewrite.apply(line);
  }

  /** Makes a line the next to be {@linkplain #read read}. */
  void putBack(String line) {
    pending = line + '\n';
    position = 0;
  }

  /** The number of lines taken from the source. */
  int lines() {
    return lines;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (position == pending.length()) {
      String next = nextLine();
      if (next == null) {
        return -1;
      }
      putBack(next);
    }
    int count = Math.min(length, pending.length() - position);
    pending.getChars(position, position + count, buffer, offset);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
