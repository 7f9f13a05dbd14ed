package epel.task;

import epel.EpelException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The values that a user's function gave at a few points when results were first made from it. In a
 * notebook a function can change under the object that holds it, when a method that it calls is
 * edited or a variable that it reads is set. No host reports all of that, but the values show it.
 */
public final class Fingerprint {
  /** Allows for the user's sums being taken in another order. */
  private static final double TOLERANCE = 1e-12;

  private static final AtomicLong DOUBTS = new AtomicLong();

  private final String subject;
  private final Supplier<double[]> probe;
  private final double[] original;
  private volatile long checkedAt = DOUBTS.get();
  private volatile boolean matches = true;

  /**
   * Takes the fingerprint.
   *
   * @param subject what the function is, for the user
   * @param probe evaluates the function at the same points each time
   */
  public Fingerprint(String subject, Supplier<double[]> probe) {
    this.subject = subject;
    this.probe = probe;
    original = probe.get();
  }

  /** Has each fingerprint taken again when next it matters, as the user may have edited code. */
  public static void doubtAll() {
    DOUBTS.incrementAndGet();
  }

  /** Whether the function still gives the same values. It costs nothing between doubts. */
  public boolean matches() {
    if (checkedAt != DOUBTS.get()) {
      check();
    }
    return matches;
  }

  /**
   * Guards a further call of the function.
   *
   * @throws EpelException if it has changed
   */
  public void require() {
    if (!matches()) {
      throw new EpelException(
          subject
              + " no longer gives the values that this result was made from. If you edited it, or"
              + " a method or variable that it uses, call fit() or estimate() on the model again."
              + " It must not draw random numbers.");
    }
  }

  private synchronized void check() {
    long now = DOUBTS.get();
    if (checkedAt != now) {
      double[] values = probe.get();
      matches =
          values.length == original.length
              && IntStream.range(0, values.length).allMatch(i -> same(values[i], original[i]));
      checkedAt = now;
    }
  }

  private static boolean same(double a, double b) {
    return Double.compare(a, b) == 0
        || Math.abs(a - b) <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
  }
}
