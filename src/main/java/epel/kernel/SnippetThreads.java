package epel.kernel;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;

/**
 * The threads of one snippet. They form a pool, because a parallel stream works in the pool of the
 * thread that starts it, and so can be stopped with the snippet.
 */
final class SnippetThreads {
  private static final long GRACE_MILLIS = 1000;
  private static final int ATTEMPTS = 3;
  private static final int MOST_THREADS = 1024;

  private final ClassLoader loader;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ForkJoinPool pool;

  SnippetThreads(ClassLoader loader) {
    this.loader = loader;
    int size = Runtime.getRuntime().availableProcessors();
    // The threads are left to expire. Shutting down would interrupt them, and work that outlives
    // the snippet, such as a fit's later questions, may still be watching one for that sign.
    pool =
        new ForkJoinPool(
            size,
            this::newThread,
            null,
            false,
            0,
            MOST_THREADS,
            1,
            full -> true,
            GRACE_MILLIS,
            TimeUnit.MILLISECONDS);
  }

  void start(Runnable snippet) {
    pool.execute(snippet);
  }

  /**
   * Interrupts the threads, which lets a fit stop its workers. Force is for code that takes no
   * notice.
   *
   * @return whether all have ended
   */
  boolean halt() throws InterruptedException {
    pool.shutdownNow();
    awaitEnd();
    for (int attempt = 0; attempt < ATTEMPTS && anyAlive(); attempt++) {
      // A class whose initialiser is cut short can never be used again.
      if (threads.stream()
          .flatMap(thread -> Arrays.stream(thread.getStackTrace()))
          .anyMatch(frame -> frame.getMethodName().equals("<clinit>"))) {
        awaitEnd();
      } else {
        force();
      }
    }
    return !anyAlive();
  }

  private ForkJoinWorkerThread newThread(ForkJoinPool owner) {
    var thread = new ForkJoinWorkerThread(owner) {};
    thread.setName("epel-snippet");
    thread.setContextClassLoader(loader);
    threads.add(thread);
    return thread;
  }

  private void force() throws InterruptedException {
    try {
      for (Thread thread : threads) {
        Thread.class.getMethod("stop").invoke(thread);
      }
      awaitEnd();
    } catch (ReflectiveOperationException since20) {
      tripLoopChecks();
    }
  }

  /** JDKs that cannot stop a thread weave a check of this flag into the loops of each snippet. */
  private void tripLoopChecks() throws InterruptedException {
    try {
      Field flag = loader.loadClass("REPL.$Cancel$").getField("allStop");
      flag.set(null, true);
      awaitEnd();
      flag.set(null, false);
    } catch (ReflectiveOperationException noFlag) {
      awaitEnd();
    }
  }

  private void awaitEnd() throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
    for (Thread thread : threads) {
      TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
    }
  }

  private boolean anyAlive() {
    return threads.stream().anyMatch(Thread::isAlive);
  }
}
