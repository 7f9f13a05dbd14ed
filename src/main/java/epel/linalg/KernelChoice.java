package epel.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses between the plain and the vector kernels. Vector code is some fifty times slower than
 * plain code until the JIT has compiled it, so work starts on the plain kernels while a background
 * thread exercises the vector ones, and changes over once they are the faster.
 */
public final class KernelChoice {
  /** Leaves the JIT to the first fit, which ends too soon to gain from vectors. */
  private static final long DELAY_NANOS = 1_000_000_000L;

  private static final long PATIENCE_NANOS = 30_000_000_000L;
  private static final long PAUSE_NANOS = 1_000_000L;
  private static final Kernels PLAIN = new PlainKernels();
  private static final Thread WARM_UP = new Thread(KernelChoice::warmUp, "epel-vector-warm-up");
  private static volatile Kernels current = PLAIN;

  static {
    WARM_UP.setDaemon(true);
    WARM_UP.start();
  }

  private KernelChoice() {}

  static Kernels current() {
    return current;
  }

  /** Whether this JVM and processor can run the vector kernels. */
  public static boolean vectorsAvailable() {
    return vectorKernels().isPresent();
  }

  /** Waits until the choice is final, and says whether it fell on the vector kernels. */
  public static boolean awaitVectors() throws InterruptedException {
    LockSupport.unpark(WARM_UP);
    WARM_UP.join();
    return current != PLAIN;
  }

  static Optional<Kernels> vectorKernels() {
    try {
      return Optional.of(
          new OutlinedKernels(
              Class.forName("epel.linalg.VectorKernels")
                  .asSubclass(Kernels.class)
                  .getDeclaredConstructor()
                  .newInstance()));
    } catch (ReflectiveOperationException | LinkageError absent) {
      return Optional.empty();
    }
  }

  private static void warmUp() {
    LockSupport.parkNanos(DELAY_NANOS);
    vectorKernels().ifPresent(KernelChoice::adoptOnceFaster);
  }

  private static void adoptOnceFaster(Kernels vectors) {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    while (System.nanoTime() < deadline) {
      if (nanosToExercise(vectors) < nanosToExercise(PLAIN)) {
        current = vectors;
        return;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** Takes every branch, so that real work does not send compiled code back to the interpreter. */
  private static long nanosToExercise(Kernels kernels) {
    int rows = 32 * Kernels.LANES;
    double[][] columns = new double[8][rows];
    double[] ones = new double[rows];
    double[] work = new double[rows];
    double[] sums = new double[columns.length];
    Arrays.fill(ones, 1);
    long start = System.nanoTime();
    for (int call = 0; call < 64; call++) {
      int count = 1 + call % columns.length;
      kernels.combine(columns, count, ones, work);
      kernels.project(columns, count, ones, 0, rows, sums);
      kernels.exp(work);
      kernels.overOnePlus(ones, work);
      kernels.multiply(work, ones, 0, rows, work);
      kernels.scaleAndSummarise(work, ones, sums);
      kernels.sumDamped(work, 0.5, sums);
      kernels.damp(ones, 0.5, work, ones, work);
    }
    return System.nanoTime() - start;
  }
}
