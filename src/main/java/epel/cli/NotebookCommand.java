package epel.cli;

import epel.EpelException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "notebook",
    description = "Install the kernel if need be, and open Jupyter on the example notebooks.")
final class NotebookCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "ARGUMENT",
      description = "Passed to Jupyter: a folder or notebook of your own, or --no-browser, say.")
  private List<String> arguments = List.of();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path jupyter = findJupyter(Objects.requireNonNullElse(System.getenv("PATH"), ""));
    KernelSpec spec = KernelSpec.forThisUser();
    if (!spec.isCurrent()) {
      System.out.println("Installing the java-epel kernel in " + spec.directory());
      spec.update();
    }
    List<String> command = new ArrayList<>(List.of(jupyter.toString()));
    // The launcher builds the jar in target, beside the notebooks.
    Path examples = spec.jar().resolve("../../notebooks").normalize();
    if (Files.isDirectory(examples) && arguments.stream().noneMatch(NotebookCommand::namesPlace)) {
      command.add(examples.toString());
    }
    command.addAll(arguments);
    Process server = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
    return server.waitFor();
  }

  static Path findJupyter(String searchPath) {
    for (String name : List.of("jupyter-lab", "jupyter-notebook")) {
      for (String directory : searchPath.split(File.pathSeparator, -1)) {
        for (String suffix : List.of("", ".exe")) {
          var program = new File(directory, name + suffix);
          if (program.isFile() && program.canExecute()) {
            return program.toPath();
          }
        }
      }
    }
    throw new EpelException(
        """
        Jupyter is not installed, or not on the PATH. Install it with one of these, then try again:
          pip install jupyterlab                  (anywhere with Python)
          sudo apt install jupyter-notebook       (Debian, Ubuntu)
          brew install jupyterlab                 (macOS)
        To work without Jupyter, use: epel shell\
        """);
  }

  private static boolean namesPlace(String argument) {
    return argument.startsWith("--notebook-dir") || new File(argument).exists();
  }

  private static void stop(Process server) {
    server.destroy();
    server.onExit().join();
  }
}
