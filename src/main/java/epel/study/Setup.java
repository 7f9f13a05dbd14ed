package epel.study;

import epel.EpelException;
import epel.text.Wording;
import java.util.Arrays;
import java.util.Locale;

/** The paper's eight experiments, in its order. */
public enum Setup {
  MROZ("Instrumental variables", 12, 3),
  QUANTILE("Quantile regression", 48, 3),
  GEE("GEE", 12, 3),
  ORINGS("O-rings", 48, 3),
  LINEAR2("Linear, p = 2", 12, 3),
  LINEAR10("Linear, p = 10", 48, 3),
  KYPHOSIS("Kyphosis", 48, 3),
  BREASTFEED("Breastfeed", 48, 9);

  final String title;

  // The two costly ladders end a little past the point at which their counts stop rising.
  final int mostSweeps;
  final int mostHmcMoves;

  Setup(String title, int mostSweeps, int mostHmcMoves) {
    this.title = title;
    this.mostSweeps = mostSweeps;
    this.mostHmcMoves = mostHmcMoves;
  }

  /** The setup that a user names by its key. */
  public static Setup named(String key) {
    return Arrays.stream(values())
        .filter(setup -> setup.key().equalsIgnoreCase(key.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new EpelException(
                    Wording.format(
                        "There is no setup '%s'. The setups are %s.",
                        key, Wording.list(Arrays.stream(values()).map(Setup::key).toList()))));
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
