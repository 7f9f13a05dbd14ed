package epel.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Chooses between the plain and the vector kernels. Vector code is some fifty times slower than
 * plain code until the JIT has compiled it, and compiling it costs more than a short fit would
 * gain. So work starts on the plain kernels. Once they have been busy for a while, a background
 * thread loads and exercises the vector ones, and changes over when they are the faster.
 *
 * <p>The system property {@code epel.plain=true} keeps to the plain kernels, for comparisons.
 */
public final class KernelChoice {
  /** In multiplications by {@code project}: as in five fits of 400 rows and four terms. */
  private static final long WORK_BEFORE_WARM_UP = 500_000_000L;

  private static final int WORK_PER_SAMPLE = 1 << 22;
  private static final int LEAST_ROUNDS = 16;

  /** Enough to queue every kernel for compilation. Later rounds only wait for it. */
  private static final int BRISK_ROUNDS = 300;

  private static final int MOST_ROUNDS = 1000;
  private static final long PAUSE_NANOS = 30_000_000L;
  private static final Kernels PLAIN = new PlainKernels();
  private static final Thread WARM_UP = new Thread(KernelChoice::warmUp, "epel-vector-warm-up");
  private static volatile Kernels current = PLAIN;
  private static volatile boolean started;
  private static final AtomicLong WORK = new AtomicLong();

  private KernelChoice() {}

  static Kernels current() {
    return current;
  }

  /**
   * Counts work done on the plain kernels. Small amounts are sampled, or the threads would fight
   * over the count. Time would be a poor measure: most of a first fit is spent loading classes.
   */
  static void countPlainWork(long multiplications) {
    if (!started
        && ThreadLocalRandom.current().nextInt(WORK_PER_SAMPLE) < multiplications
        && WORK.addAndGet(Math.max(multiplications, WORK_PER_SAMPLE)) >= WORK_BEFORE_WARM_UP) {
      start();
    }
  }

  /** Whether this JVM and processor can run the vector kernels. */
  public static boolean vectorsAvailable() {
    return vectorKernels().isPresent();
  }

  /** Waits until the choice is final, and says whether it fell on the vector kernels. */
  public static boolean awaitVectors() throws InterruptedException {
    start();
    WARM_UP.join();
    return current != PLAIN;
  }

  static Optional<Kernels> vectorKernels() {
    if (Boolean.getBoolean("epel.plain") || !VectorApi.enable()) {
      return Optional.empty();
    }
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

  private static synchronized void start() {
    if (!started) {
      started = true;
      WARM_UP.setDaemon(true);
      WARM_UP.start();
    }
  }

  private static void warmUp() {
    current =
        vectorKernels()
            .filter(
                vectors ->
                    becomesFaster(
                        () -> nanosToExercise(vectors), () -> nanosToExercise(PLAIN), MOST_ROUNDS))
            .orElse(PLAIN);
  }

  /**
   * Compares the best times so far, since a busy machine can lengthen a time but not shorten it.
   */
  static boolean becomesFaster(LongSupplier vectorNanos, LongSupplier plainNanos, int rounds) {
    long vector = Long.MAX_VALUE;
    long plain = Long.MAX_VALUE;
    for (int round = 1; round <= rounds; round++) {
      vector = Math.min(vector, vectorNanos.getAsLong());
      plain = Math.min(plain, plainNanos.getAsLong());
      if (round >= LEAST_ROUNDS && vector < plain) {
        return true;
      }
      if (round > BRISK_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    return false;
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
      kernels.log(work);
      kernels.overOnePlus(ones, work);
      kernels.multiply(work, ones, 0, rows, work);
      kernels.scaleAndSummarise(work, ones, sums);
      kernels.sumDamped(work, 0.5, sums);
      kernels.damp(ones, 0.5, work, ones, work);
    }
    return System.nanoTime() - start;
  }
}
