package epel.benchmark;

import java.nio.file.Path;
import java.util.stream.DoubleStream;

/** The wait for a first result: a fresh kernel against a bare JShell. */
final class FirstFit {
  private static final int RUNS = 7;

  private FirstFit() {}

  static void run() {
    String sum = Tools.write("sum.jsh", "1+1\n/exit\n").toString();
    String jshell = Path.of(System.getProperty("java.home"), "bin", "jshell").toString();
    double bare = Tools.medianSeconds(RUNS, run -> Tools.run(new ProcessBuilder(jshell, sum)));
    Tools.header("From launch to a first result", "program", "seconds", "times bare JShell");
    Tools.row("bare JShell: start, 1+1, exit", bare, 1.0);
    Tools.run(new ProcessBuilder("./epel", "install-kernel"));
    for (String path : new String[] {"tuned", "plain"}) {
      double seconds =
          Tools.median(
              DoubleStream.generate(() -> Tools.script("/usr/bin/python3", "first_fit.py", path))
                  .limit(RUNS));
      Tools.row("kernel, " + path + " path: start, Mroz fit, summary", seconds, seconds / bare);
    }
  }
}
