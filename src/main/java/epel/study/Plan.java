package epel.study;

import epel.linalg.KernelChoice;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * What a study is to run.
 *
 * @param minutes when to stop starting runs, once a replicate is complete
 * @param folder where to keep the runs, and to resume from
 * @param brief whether to run each method at its least effort only, in one replicate
 */
public record Plan(
    List<Setup> setups,
    int replicates,
    double minutes,
    int threads,
    Optional<Table> breastfeed,
    Optional<Path> folder,
    boolean brief) {
  /** The system property that makes every study brief, to try a notebook in seconds. */
  public static final String BRIEF_PROPERTY = "epel.study.brief";

  /** The setups that have their data. */
  List<Setup> available() {
    return setups.stream()
        .filter(setup -> setup != Setup.BREASTFEED || breastfeed.isPresent())
        .toList();
  }

  List<Rung> rungs(Setup setup) {
    return Arrays.stream(Contender.values())
        .flatMap(
            method ->
                method.ladder(setup).stream()
                    .limit(brief ? 1 : Long.MAX_VALUE)
                    .map(effort -> new Rung(setup, method, effort)))
        .toList();
  }

  /** All that must be equal for two sittings' runs to be pooled. */
  Map<String, String> settings() {
    var settings = new LinkedHashMap<String, String>();
    settings.put("threads", Integer.toString(threads));
    settings.put("Java", Integer.toString(Runtime.version().feature()));
    settings.put("solver", KernelChoice.vectorsAvailable() ? "tuned" : "plain");
    for (Setup setup : available()) {
      settings.put(
          setup.key() + " efforts",
          rungs(setup).stream()
              .map(rung -> Integer.toString(rung.effort()))
              .collect(Collectors.joining(" ")));
    }
    breastfeed.ifPresent(data -> settings.put("breastfeed checksum", checksum(data)));
    return settings;
  }

  private static String checksum(Table data) {
    return Integer.toHexString(
        data.columns().stream().map(column -> column.asList().toString()).toList().hashCode());
  }

  /**
   * One method at one effort on one setup: a point of the chart, measured once in each replicate.
   */
  public record Rung(Setup setup, Contender method, int effort) {}
}
