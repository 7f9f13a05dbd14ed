package epel.study;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A method in the study, with its ladder: the efforts, in its own units, at which it is run. */
public enum Contender {
  LAPLACE("Laplace"),
  EPEL("EPEL"),
  SKEWED("EPEL + skew"),
  HMC("HMC"),
  METROPOLIS("MH"),
  VB("VB"),
  ADAPTED_HMC("HMC adapted"),
  ADAPTED_METROPOLIS("MH adapted"),
  DEFAULT("Default fit");

  final String label;

  Contender(String label) {
    this.label = label;
  }

  /** Importance sweeps for EPEL, moves for each draw for a sampler, and steps for VB. */
  List<Integer> ladder(Setup setup) {
    return switch (this) {
      case LAPLACE, DEFAULT -> List.of(1);
      case EPEL, SKEWED ->
          Stream.concat(Stream.of(0), geometric(3, 4, setup.mostSweeps).stream()).toList();
      case HMC -> geometric(1, 3, setup.mostHmcMoves);
      case METROPOLIS -> geometric(3, 3, 81);
      case VB -> geometric(100, 5, 12_500);
      case ADAPTED_HMC -> geometric(1, 3, 9);
      case ADAPTED_METROPOLIS -> geometric(9, 3, 81);
    };
  }

  private static List<Integer> geometric(int first, int ratio, int last) {
    return IntStream.iterate(first, effort -> effort <= last, effort -> ratio * effort)
        .boxed()
        .toList();
  }
}
