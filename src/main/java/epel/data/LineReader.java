package epel.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;

/** Passes text on line by line, each line rewritten and ended by a line feed. */
final class LineReader extends Reader {
  private final BufferedReader source;
  private final UnaryOperator<String> rewrite;
  private String line = "";
  private int position;

  LineReader(BufferedReader source, UnaryOperator<String> rewrite) {
    this.source = source;
    this.rewrite = rewrite;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (position == line.length()) {
      String next = source.readLine();
      if (next == null) {
        return -1;
      }
      line = rewrite.apply(next) + '\n';
      position = 0;
    }
    int count = Math.min(length, line.length() - position);
    line.getChars(position, position + count, buffer, offset);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
