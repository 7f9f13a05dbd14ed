package epel.kernel;

import epel.Datasets;
import epel.Epel;
import epel.notebook.ProgressBar;

/** Loads and compiles what the first fit will need, while the Java compiler is still starting. */
public final class WarmUp {
  private static final Thread THREAD = new Thread(WarmUp::run, "epel-warm-up");

  private WarmUp() {}

  /** Starts the work in the background. A process calls this once. */
  public static void start() {
    THREAD.setDaemon(true);
    // A fault here will show again, in its place, when the user fits a model.
    THREAD.setUncaughtExceptionHandler((thread, fault) -> {});
    THREAD.start();
  }

  /**
   * Returns when no warm-up is running. Tablesaw's classes initialise each other in a cycle, so two
   * threads that meet them first at once can deadlock.
   */
  static void await() throws InterruptedException {
    THREAD.join();
  }

  private static void run() {
    ProgressBar.muteThisThread();
    Values.text(Epel.linear("log(wage) ~ educ", Datasets.mroz()).fit());
  }
}
