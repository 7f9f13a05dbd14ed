package epel.inference;

import epel.distribution.Distribution;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a method returns.
 *
 * @param check one sentence on how the posterior was computed and how far to trust it
 * @param approximation the method's normal approximation, if it makes one
 */
public record Result(
    Distribution posterior,
    String check,
    List<Diagnostic> diagnostics,
    long solves,
    Optional<Supplier<Approximation>> approximation) {
  /** The result of a run that has ended, with no normal approximation. */
  public static Result of(Run run, Distribution posterior, String check, Diagnostic... measures) {
    List<Diagnostic> all = Stream.concat(Stream.of(measures), Stream.of(run.failures())).toList();
    return new Result(posterior, check, all, run.solves(), Optional.empty());
  }

  /** The result of a method whose answer is a normal approximation. */
  public static Result normal(Run run, Approximation found, String check, Diagnostic measure) {
    return of(run, found.distribution(run.settings().seed()), check, measure).with(() -> found);
  }

  /** The same, with the posterior in another form. */
  public Result reporting(Distribution other) {
    return new Result(other, check, diagnostics, solves, approximation);
  }

  /** The same, with the normal approximation that lies behind it. */
  public Result with(Supplier<Approximation> normal) {
    return new Result(posterior, check, diagnostics, solves, Optional.of(normal));
  }
}
