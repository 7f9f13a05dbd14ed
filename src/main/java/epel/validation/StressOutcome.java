package epel.validation;

import java.util.List;

/**
 * How one stress problem ended.
 *
 * @param sound whether the problem gave no cause for a warning
 * @param checked the number of coefficients that were held to a true value
 * @param missed whether the interval of any of them missed it
 * @param agrees false if a Metropolis run found another posterior
 * @param remarks sentences on the misses, the gap from Metropolis, and the warnings or the refusal
 */
public record StressOutcome(
    String name,
    boolean sound,
    Reply reply,
    int checked,
    boolean missed,
    boolean agrees,
    List<String> remarks) {
  /** What the user would have been told. */
  public enum Reply {
    UNWARNED,
    WARNED,
    REFUSED
  }

  static StressOutcome refused(String name, boolean sound, String cause) {
    return new StressOutcome(name, sound, Reply.REFUSED, 0, false, true, List.of(cause));
  }

  /** Whether the posterior was miscomputed, with no warning. */
  public boolean silentlyWrong() {
    return reply == Reply.UNWARNED && !agrees;
  }

  /** Whether an interval missed the truth, with no warning. */
  public boolean silentlyMissed() {
    return reply == Reply.UNWARNED && missed;
  }

  /** One line, which starts with the verdict. */
  @Override
  public String toString() {
    String verdict =
        reply != Reply.UNWARNED
            ? reply.name()
            : silentlyWrong() ? "SILENTLY_WRONG" : missed ? "MISSED" : "RIGHT";
    return (verdict + (sound ? ", sound, " : ", ") + name + ". " + String.join(" ", remarks))
        .strip();
  }
}
