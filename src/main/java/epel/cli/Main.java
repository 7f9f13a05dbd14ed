package epel.cli;

import epel.EpelException;
import epel.kernel.KernelMain;
import epel.kernel.SnippetException;
import epel.linalg.VectorApi;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code epel-all.jar}. */
@Command(
    name = "epel",
    description = "Bayesian empirical likelihood in notebooks and JShell.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      NotebookCommand.class,
      ShellCommand.class,
      RunCommand.class,
      StressCommand.class,
      CoverageCommand.class,
      InstallKernelCommand.class,
      StudyCommand.class
    })
public final class Main {
  private Main() {}

  /** Runs a command. The status is 0 for success, 1 for a failure and 2 for a usage error. */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    // Jupyter comes this way because only java -jar starts the agent. It is spared the parser.
    if (args.length == 2 && args[0].equals("kernel")) {
      KernelMain.main(new String[] {args[1]});
    }
    VectorApi.enable();
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    var commandLine =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler(Main::report);
    Objects.requireNonNull(commandLine.getSubcommands().get("notebook"))
        .setUnmatchedOptionsArePositionalParams(true);
    return commandLine;
  }

  private static int report(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (failure instanceof EpelException || failure instanceof SnippetException) {
      command.getErr().println(failure.getMessage());
    } else if (failure instanceof IOException) {
      command.getErr().println(command.getCommandName() + " failed: " + failure);
    } else {
      throw failure;
    }
    return 1;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "EPEL " + Main.class.getPackage().getImplementationVersion(),
        "Java " + Runtime.version() + ", Vector API " + (VectorApi.enable() ? "on" : "off")
      };
    }
  }
}
