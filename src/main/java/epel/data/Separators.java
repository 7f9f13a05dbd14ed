package epel.data;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Works out the separator of a text file from its first lines. */
final class Separators {
  // In order of preference: a comma is the likeliest to be part of a cell.
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');
  private static final Pattern QUOTED =
      Pattern.compile("(?<![^\\s,;|])\"[^\"]*+\"(?:\"[^\"]*+\"){0,50}+");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private Separators() {}

  /** The separator; a space for runs of blanks, and a tab for a file of one column. */
  static char detect(String sample) {
    List<String> lines =
        QUOTED.matcher(sample).replaceAll("\"").lines().filter(line -> !line.isBlank()).toList();
    // Comments may outnumber the rows of a short file, and have punctuation of their own.
    if (lines.stream().filter(line -> line.startsWith("# ")).count() > 1) {
      lines = lines.stream().filter(line -> !line.startsWith("# ")).toList();
    }
    return detect(lines);
  }

  private static char detect(List<String> lines) {
    char best = '\t';
    int bestRun = 0;
    for (char candidate : CANDIDATES) {
      int run = candidate == ',' && commasAreInNumbers(lines) ? 0 : support(lines, candidate);
      if (run > bestRun) {
        best = candidate;
        bestRun = run;
      }
    }
    return bestRun == 0 && blanksSeparate(lines) ? ' ' : best;
  }

  /**
   * The longest run of lines that hold the candidate, or 0 if it is only incidental. The true
   * separator is in the header too, so it outruns a decimal comma.
   */
  private static int support(List<String> lines, char candidate) {
    int total = 0;
    int run = 0;
    int longest = 0;
    for (String line : lines) {
      run = line.indexOf(candidate) >= 0 ? run + 1 : 0;
      total += Math.min(run, 1);
      longest = Math.max(longest, run);
    }
    boolean onlyInHeader = total == 1 && run == 0 && lines.size() > 2;
    boolean fillsTheEnd = run >= 2 && run == total;
    return !onlyInHeader && (2 * total >= lines.size() || fillsTheEnd) ? longest : 0;
  }

  private static boolean commasAreInNumbers(List<String> lines) {
    return !lines.isEmpty()
        && !lines.get(0).contains(",")
        && lines.stream()
            .flatMap(BLANKS::splitAsStream)
            .allMatch(word -> !word.contains(",") || Numeral.isNumber(word));
  }

  /** Tells columns set apart by blanks from one column of phrases. */
  private static boolean blanksSeparate(List<String> lines) {
    List<String[]> split = lines.stream().map(line -> BLANKS.split(line.strip())).toList();
    if (2 * split.stream().filter(words -> words.length > 1).count() <= lines.size()) {
      return false;
    }
    return split.stream().allMatch(words -> words.length == split.get(0).length)
        || split.stream()
            .flatMap(Arrays::stream)
            .anyMatch(word -> word.equals("\"") || Numeral.isNumber(word));
  }
}
