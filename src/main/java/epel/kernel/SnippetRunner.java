package epel.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import jdk.jshell.execution.LocalExecutionControl;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import org.jspecify.annotations.Nullable;

/**
 * Runs snippets in this JVM, each on a thread that can be stopped. The thread is interrupted first,
 * which lets a fit stop its workers. Force is for code that takes no notice.
 */
class SnippetRunner extends LocalExecutionControl {
  private static final long GRACE_MILLIS = 1000;
  private static final int ATTEMPTS = 3;

  private final SnippetLoader loader;
  private volatile CompletableFuture<Boolean> stopRequest = new CompletableFuture<>();
  private volatile @Nullable Object value;
  private volatile boolean abandoned;
  private boolean primed;

  SnippetRunner() {
    this(new SnippetLoader());
  }

  private SnippetRunner(SnippetLoader loader) {
    super(loader);
    this.loader = loader;
  }

  /** Forgets earlier requests to stop. */
  final void reset() {
    stopRequest = new CompletableFuture<>();
    abandoned = false;
  }

  /** Returns the value of the last snippet, once. */
  final @Nullable Object takeValue() {
    Object taken = value;
    value = null;
    return taken;
  }

  final boolean isStopRequested() {
    return stopRequest.isDone();
  }

  /** Returns whether the stopped code withstood all that this JDK can do, and so runs on. */
  final boolean hasAbandonedThread() {
    return abandoned;
  }

  @Override
  public final void stop() {
    stopRequest.complete(true);
  }

  @Override
  public final void load(ClassBytecodes[] classes)
      throws ClassInstallException, NotImplementedException, EngineTerminationException {
    try {
      super.load(classes);
    } catch (IllegalArgumentException unresolved) {
      // JDK 25 cannot weave its loop checks into code whose branches merge classes of the user's.
      loader.load(classes);
    }
  }

  @Override
  protected String invoke(Method snippet) throws Exception {
    if (!primed) {
      // Recent JDKs define the class that their loop checks call on the first invocation.
      super.invoke(System.class.getMethod("lineSeparator"));
      primed = true;
    }
    value = call(() -> snippet.invoke(null));
    return "";
  }

  /** Runs the user's code, and throws what it throws or else a {@code StoppedException}. */
  final <T extends @Nullable Object> T call(Callable<T> work) throws Exception {
    WarmUp.await();
    if (isStopRequested()) {
      throw new StoppedException();
    }
    var finished = new CompletableFuture<Boolean>();
    var task =
        new FutureTask<T>(work) {
          @Override
          protected void done() {
            finished.complete(true);
          }
        };
    var thread = new Thread(task, "epel-snippet");
    thread.setDaemon(true);
    thread.setContextClassLoader(loader.classLoader());
    thread.start();
    CompletableFuture.anyOf(finished, stopRequest).join();
    if (isStopRequested()) {
      halt(thread);
      throw new StoppedException();
    }
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  private void halt(Thread thread) throws InterruptedException {
    thread.interrupt();
    thread.join(GRACE_MILLIS);
    for (int attempt = 0; attempt < ATTEMPTS && thread.isAlive(); attempt++) {
      // A class whose initialiser is cut short can never be used again.
      if (Arrays.stream(thread.getStackTrace())
          .anyMatch(frame -> frame.getMethodName().equals("<clinit>"))) {
        thread.join(GRACE_MILLIS);
      } else {
        force(thread);
      }
    }
    abandoned = thread.isAlive();
  }

  private void force(Thread thread) throws InterruptedException {
    try {
      Thread.class.getMethod("stop").invoke(thread);
      thread.join(GRACE_MILLIS);
    } catch (ReflectiveOperationException since20) {
      tripLoopChecks(thread);
    }
  }

  /** JDKs that cannot stop a thread weave a check of this flag into the loops of each snippet. */
  private void tripLoopChecks(Thread thread) throws InterruptedException {
    try {
      Field flag = findClass("REPL.$Cancel$").getField("allStop");
      flag.set(null, true);
      thread.join(GRACE_MILLIS);
      flag.set(null, false);
    } catch (ReflectiveOperationException noFlag) {
      thread.join(GRACE_MILLIS);
    }
  }
}
