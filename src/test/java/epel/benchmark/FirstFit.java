package epel.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/** The wait for a first result: a fresh kernel against a bare JShell. */
final class FirstFit {
  private static final int RUNS = 15;

  private FirstFit() {}

  static void run() {
    String sum = Tools.write("sum.jsh", "1+1\n/exit\n").toString();
    String jshell = Path.of(System.getProperty("java.home"), "bin", "jshell").toString();
    Tools.run(new ProcessBuilder("./epel", "install-kernel"));
    List<String> paths = List.of("tuned", "plain");
    double[] bareRuns = new double[RUNS];
    double[][] kernelRuns = new double[paths.size()][RUNS];
    // In turns, as a shared machine's speed drifts by more than the paths differ.
    for (int run = 0; run < RUNS; run++) {
      bareRuns[run] = Tools.seconds(() -> Tools.run(new ProcessBuilder(jshell, sum)));
      for (int k = 0; k < paths.size(); k++) {
        kernelRuns[k][run] = Tools.script("/usr/bin/python3", "first_fit.py", paths.get(k));
      }
    }
    double bare = Tools.median(DoubleStream.of(bareRuns));
    Tools.header("From launch to a first result", "program", "seconds", "times bare JShell");
    Tools.row("bare JShell: start, 1+1, exit", bare, 1.0);
    for (int k = 0; k < paths.size(); k++) {
      double seconds = Tools.median(DoubleStream.of(kernelRuns[k]));
      Tools.row(
          "kernel, " + paths.get(k) + " path: start, Mroz fit, summary", seconds, seconds / bare);
    }
  }
}
