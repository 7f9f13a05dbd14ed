package epel.cli;

import epel.kernel.ShellExecution;
import epel.kernel.SourceFiles;
import epel.kernel.WarmUp;
import epel.notebook.Display;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import jdk.jshell.tool.JavaShellToolBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "shell", description = "Start JShell with EPEL's imports ready.")
final class ShellCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE.jsh", description = "Scripts to open first.")
  private List<String> scripts = List.of();

  @Override
  public Integer call() throws Exception {
    System.setProperty(Display.JSHELL_PROPERTY, "true");
    WarmUp.start();
    // JShell's history and line editor log their housekeeping.
    Logger.getLogger("").setLevel(Level.SEVERE);
    Path startup = Files.createTempFile("epel", ".jsh");
    startup.toFile().deleteOnExit();
    Files.writeString(
        startup, SourceFiles.config("imports.jsh") + SourceFiles.config("feedback.jsh"));
    List<String> arguments =
        new ArrayList<>(
            List.of("--execution", ShellExecution.NAME, "--startup", startup.toString()));
    arguments.addAll(scripts);
    return JavaShellToolBuilder.builder().start(arguments.toArray(String[]::new));
  }
}
