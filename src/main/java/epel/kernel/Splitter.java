package epel.kernel;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.jspecify.annotations.Nullable;

/** Cuts text into snippets of Java and one-line commands such as {@code %load}. */
final class Splitter {
  private static final Pattern FILLER = Pattern.compile("(?s)(?:\\s++|//[^\\n]*+|/\\*.*?\\*/)*+");
  private static final Pattern COMMAND = Pattern.compile("(?:%%?|/)[a-zA-Z]");
  private static final Pattern CONTINUATION =
      Pattern.compile("[.?:*&|=<>^{]|[-+/%]\\s|(?:else|catch|finally)\\b");

  private final String text;
  private final SourceCodeAnalysis analysis;
  private final boolean lineByLine;
  private int position;

  enum Kind {
    JAVA,
    COMMAND,
    UNFINISHED
  }

  /** A snippet or command, and the offset at which it starts. */
  record Piece(Kind kind, String text, int start) {}

  /**
   * Prepares to cut a text.
   *
   * @param lineByLine whether the end of a line can stand for a semicolon, as it can in JShell. In
   *     a cell it cannot, as in IJava.
   */
  Splitter(String text, SourceCodeAnalysis analysis, boolean lineByLine) {
    this.text = text;
    this.analysis = analysis;
    this.lineByLine = lineByLine;
  }

  /** Returns the next piece, or null at the end. */
  @Nullable Piece next() {
    int start = afterFiller(position);
    if (start == text.length()) {
      return null;
    }
    int end = lineEnd(text, start);
    // Only between snippets, so that a line within one may start with the remainder operator.
    if (startsWith(COMMAND, start)) {
      position = end;
      return new Piece(Kind.COMMAND, text.substring(start, end).strip(), start);
    }
    for (end = lineByLine ? end : text.length(); ; end = lineEnd(text, end + 1)) {
      if (end < text.length() && startsWith(CONTINUATION, afterFiller(end))) {
        continue;
      }
      CompletionInfo info = analysis.analyzeCompletion(text.substring(start, end));
      if (info.completeness().isComplete()) {
        boolean whole = info.completeness() == Completeness.UNKNOWN;
        position = whole ? end : end - info.remaining().length();
        return new Piece(Kind.JAVA, whole ? text.substring(start, end) : info.source(), start);
      }
      if (end == text.length()) {
        position = end;
        return new Piece(Kind.UNFINISHED, text.substring(start), start);
      }
    }
  }

  /** Returns the number of line breaks before an offset. */
  static int newlines(String text, int offset) {
    return (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  /** Returns the offset of the end of the line that holds an offset. */
  static int lineEnd(String text, int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  private int afterFiller(int offset) {
    Matcher filler = FILLER.matcher(text).region(offset, text.length());
    return filler.lookingAt() ? filler.end() : offset;
  }

  private boolean startsWith(Pattern pattern, int offset) {
    return pattern.matcher(text).region(offset, text.length()).lookingAt();
  }
}
