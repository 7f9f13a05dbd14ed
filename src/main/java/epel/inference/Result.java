package epel.inference;

import java.util.List;
import java.util.function.Supplier;

/**
 * What a method returns.
 *
 * @param check one sentence on how the posterior was computed and how far to trust it
 * @param approximation the method's normal approximation; EPEL's, if it has none of its own
 */
public record Result(
    Distribution posterior,
    String check,
    List<String> warnings,
    long solves,
    Supplier<Approximation> approximation) {
  /** The result of a method whose answer is a normal approximation. */
  public static Result normal(Run run, Approximation found, String check, List<String> warnings) {
    return new Result(
        found.distribution(run.coordinates(), run.settings()),
        check,
        run.warnings(warnings),
        run.solves(),
        () -> found);
  }
}
