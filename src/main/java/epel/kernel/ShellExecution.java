package epel.kernel;

import epel.EpelException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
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
    return new SnippetRunner() {
      @Override
      protected String invoke(Method snippet) throws Exception {
        reset();
        try {
          super.invoke(snippet);
          Object value = takeValue();
          return call(() -> value instanceof String ? valueString(value) : Values.text(value));
        } catch (InvocationTargetException e) {
          if (e.getCause() instanceof EpelException refusal) {
            throw new UserException(
                refusal.getMessage(), EpelException.class.getName(), snippetFrames(refusal));
          }
          throw e;
        } catch (ExecutionControlException stopped) {
          throw stopped;
        } catch (Exception inToString) {
          throw new InvocationTargetException(inToString);
        }
      }
    };
  }

  private static StackTraceElement[] snippetFrames(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("REPL."))
        .toArray(StackTraceElement[]::new);
  }
}
