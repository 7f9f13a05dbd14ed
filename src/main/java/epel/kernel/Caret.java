package epel.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What surrounds the cursor in half-typed code, which the compiler cannot parse.
 *
 * @param literal the offset at which the text of the string around the cursor starts, or -1
 * @param call the offset of the opening bracket of the call around the cursor, or -1
 * @param method the name of that call's method, or nothing
 */
record Caret(int literal, int call, String method) {
  /** A comment, character, text block or string, each perhaps cut short; a call; or a bracket. */
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?s)//[^\\n]*+",
              "/\\*.*?(?:\\*/|\\z)",
              "'(?:\\\\.|[^'\\n])*+'?",
              "\"\"\"(?<block>(?:\\\\.|(?!\"\"\").)*+)(?:\"\"\")?",
              "\"(?<line>(?:\\\\.|[^\"\\n])*+)\"?",
              "(?<method>\\p{javaJavaIdentifierPart}++)(?<open>\\s*+\\()?",
              "[()]"));

  /** Reads the code up to the cursor. */
  static Caret after(String code) {
    Deque<Caret> calls = new ArrayDeque<>();
    int literal = -1;
    for (Matcher token = TOKEN.matcher(code); token.find(); ) {
      if (token.group("open") != null) {
        calls.push(new Caret(-1, token.end() - 1, token.group("method")));
      } else if (token.group().equals("(")) {
        calls.push(calls.isEmpty() ? new Caret(-1, -1, "") : calls.element());
      } else if (token.group().equals(")")) {
        calls.poll();
      } else if (token.end("line") == code.length() || token.end("block") == code.length()) {
        literal = Math.max(token.start("line"), token.start("block"));
      }
    }
    return calls.isEmpty()
        ? new Caret(literal, -1, "")
        : new Caret(literal, calls.element().call(), calls.element().method());
  }

  boolean inString() {
    return literal >= 0;
  }
}
