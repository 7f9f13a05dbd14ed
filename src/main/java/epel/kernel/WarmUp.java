package epel.kernel;

import epel.Datasets;
import epel.notebook.Display;
import epel.notebook.ProgressBar;

/** Loads and compiles what the first fit will need, while the Java compiler is still starting. */
public final class WarmUp {
  private WarmUp() {}

  /** Starts the work in the background. */
  public static void start() {
    var thread = new Thread(WarmUp::run, "epel-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run() {
    ProgressBar.muteThisThread();
    Display.text(Datasets.mroz());
  }
}
