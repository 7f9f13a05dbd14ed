package epel.kernel;

import java.util.List;
import java.util.stream.Collectors;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import jdk.jshell.SourceCodeAnalysis.Suggestion;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.jspecify.annotations.Nullable;

/** Help while typing. Jupyter counts positions in code points, and JShell in chars. */
record Assistance(SourceCodeAnalysis analysis) {

  ReplacementOptions complete(String code, int cursor) {
    int end = offset(code, cursor);
    int start = lastSnippetStart(code.substring(0, end));
    int[] anchor = {end - start};
    List<String> options =
        analysis.completionSuggestions(code.substring(start, end), end - start, anchor).stream()
            .sorted((a, b) -> Boolean.compare(b.matchesType(), a.matchesType()))
            .map(Suggestion::continuation)
            .distinct()
            .toList();
    int from = options.isEmpty() ? cursor : code.codePointCount(0, start + anchor[0]);
    return new ReplacementOptions(options, from, cursor);
  }

  /** Returns the signatures of the name or call at the cursor, one to a line. */
  String signatures(String code, int cursor) {
    int end = offset(code, cursor);
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    if (code.startsWith("(", end)) {
      end++;
    }
    String snippet = code.substring(lastSnippetStart(code.substring(0, end)), end);
    return analysis.documentation(snippet, snippet.length(), false).stream()
        .map(Documentation::signature)
        .collect(Collectors.joining("\n"));
  }

  boolean isFinished(String code) {
    Splitter.Piece last = lastPiece(code);
    return last == null || last.kind() != Splitter.Kind.UNFINISHED;
  }

  private int lastSnippetStart(String code) {
    Splitter.Piece last = lastPiece(code);
    return last == null ? 0 : last.start();
  }

  private Splitter.@Nullable Piece lastPiece(String code) {
    var source = new Splitter(code, analysis, false);
    Splitter.Piece last = null;
    for (Splitter.Piece piece = source.next(); piece != null; piece = source.next()) {
      last = piece;
    }
    return last;
  }

  private static int offset(String code, int cursor) {
    return code.offsetByCodePoints(0, Math.min(cursor, code.codePointCount(0, code.length())));
  }
}
