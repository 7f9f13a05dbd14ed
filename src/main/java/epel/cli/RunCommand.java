package epel.cli;

import epel.kernel.Session;
import epel.kernel.WarmUp;
import epel.notebook.Display;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run a script, print the value of each expression, and stop at the first error.")
final class RunCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE.jsh",
      arity = "1..*",
      description = "Scripts, which run in order in one session.")
  private List<Path> scripts = List.of();

  @Override
  public Integer call() throws InterruptedException {
    System.setProperty(Display.JSHELL_PROPERTY, "true");
    WarmUp.start();
    try (var session = new Session()) {
      scripts.forEach(script -> session.run(script, System.out));
    }
    awaitChartWindows();
    return 0;
  }

  /** The event thread, if there is one, ends when the last window is closed. */
  private static void awaitChartWindows() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("AWT-EventQueue")) {
        thread.join();
      }
    }
  }
}
