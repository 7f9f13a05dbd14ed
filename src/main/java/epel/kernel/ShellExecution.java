package epel.kernel;

import epel.EpelException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import jdk.jshell.JShell;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** The service through which the JShell tool runs snippets as the kernel does. */
public final class ShellExecution implements ExecutionControlProvider {
  /** The argument of JShell's {@code --execution} option that selects this service. */
  public static final String NAME = "epel";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public ExecutionControl generate(ExecutionEnv env, @Nullable Map<String, String> parameters) {
    return new Runner(env);
  }

  private static final class Runner extends SnippetRunner {
    private final ExecutionEnv env;
    private boolean joined;

    Runner(ExecutionEnv env) {
      this.env = env;
    }

    @Override
    public void load(ClassBytecodes[] classes)
        throws ClassInstallException, NotImplementedException, EngineTerminationException {
      // Not sooner, as a shell asks for its engine while it is still being constructed.
      if (!joined) {
        joined = true;
        joinShell();
      }
      super.load(classes);
    }

    @Override
    protected String invoke(Method snippet) throws Exception {
      reset();
      try {
        super.invoke(snippet);
        Object value = takeValue();
        return call(() -> value instanceof String ? valueString(value) : Values.text(value));
      } catch (InvocationTargetException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        String name = cause.getClass().getName();
        String message =
            cause instanceof EpelException
                ? cause.getMessage()
                : ColumnHint.of(name, cause.getMessage());
        if (message != null) {
          throw new UserException(message, name, snippetFrames(cause));
        }
        throw e;
      } catch (ExecutionControlException stopped) {
        throw stopped;
      } catch (Exception inToString) {
        throw new InvocationTargetException(inToString);
      }
    }

    /** The tool does not hand out its shell, but the environment is an inner object of it. */
    private void joinShell() {
      try {
        Field outer = Agent.opened(env.getClass()).getDeclaredField("this$0");
        outer.setAccessible(true);
        var shell = (JShell) outer.get(env);
        ApiDocs.addTo(shell.sourceCodeAnalysis());
        var variables = new Variables(shell, this);
        ShellTool.completeFrom(variables);
        var sideEffects = new SideEffects(variables);
        shell.onSnippetEvent(
            event -> {
              sideEffects.observe(event);
              sideEffects.takeNotes().forEach(env.userOut()::println);
            });
      } catch (ReflectiveOperationException unavailable) {
        // What is left is a plain jshell.
      }
    }
  }

  private static StackTraceElement[] snippetFrames(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("REPL."))
        .toArray(StackTraceElement[]::new);
  }
}
