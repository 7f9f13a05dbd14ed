package epel.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import jdk.jshell.tool.JavaShellToolBuilder;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's JShell tool, with a Tab key that also completes the names of columns. The tool has no
 * setting for that, so this reaches into its line editor. If that fails, Tab stays as it was.
 */
public final class ShellTool {
  private static final String EDITOR = "jdk.internal.org.jline.reader.";
  private static final long POLL_NANOS = 20_000_000;
  private static volatile @Nullable Variables variables;

  private ShellTool() {}

  /** Runs the tool to its end, and returns its exit status. */
  public static int start(JavaShellToolBuilder builder, String... arguments) throws Exception {
    Object tool;
    try {
      tool = call(builder, "rawTool");
    } catch (ReflectiveOperationException unavailable) {
      return builder.start(arguments);
    }
    var binder = new Thread(() -> bindTab(tool), "epel-tab-key");
    binder.setDaemon(true);
    binder.start();
    return (Integer)
        tool.getClass().getMethod("start", String[].class).invoke(tool, (Object) arguments);
  }

  /** Names the variables in scope, which are new after each {@code /reset}. */
  static void completeFrom(Variables current) {
    variables = current;
  }

  private static void bindTab(Object tool) {
    try {
      // The editor is made once the start-up scripts have run, and nothing announces it.
      Object input = field(tool, "input");
      while (input == null || !input.getClass().getSimpleName().equals("ConsoleIOContext")) {
        LockSupport.parkNanos(POLL_NANOS);
        input = field(tool, "input");
      }
      Object editor = Objects.requireNonNull(field(input, "in"));
      @SuppressWarnings("unchecked")
      var widgets = (Map<String, Object>) call(editor, "getWidgets");
      Object usual = widgets.get("expand-or-complete");
      InvocationHandler tab =
          (proxy, method, arguments) ->
              method.getName().equals("apply") && completeColumn(editor)
                  ? true
                  : method.invoke(usual, arguments);
      Class<?> widget = Agent.opened(Class.forName(EDITOR + "Widget"));
      widgets.replace(
          "expand-or-complete",
          Proxy.newProxyInstance(widget.getClassLoader(), new Class<?>[] {widget}, tab));
    } catch (ReflectiveOperationException unavailable) {
      // Tab still completes Java.
    }
  }

  /** Writes what the matching columns have in common, or else lists them. */
  private static boolean completeColumn(Object editor) throws ReflectiveOperationException {
    Object buffer = call(editor, "getBuffer");
    String code = buffer.toString();
    int cursor = ((String) call(buffer, "upToCursor")).length();
    Caret caret = Caret.after(code.substring(0, cursor));
    Variables scope = variables;
    if (scope == null || !caret.inString()) {
      return false;
    }
    var completion = ColumnCompletion.at(code, cursor, caret, scope.tables());
    List<String> names = completion.names();
    if (names.isEmpty()) {
      return false;
    }
    String common = StringUtils.getCommonPrefix(names.toArray(String[]::new));
    if (names.size() == 1 || common.length() > cursor - completion.start()) {
      method(buffer, "backspace", int.class)
          .invoke(buffer, code.codePointCount(completion.start(), cursor));
      method(buffer, "write", CharSequence.class).invoke(buffer, common);
    } else {
      String list = String.join("  ", names).replaceAll("\\p{Cc}", " ");
      method(editor, "printAbove", String.class).invoke(editor, list);
    }
    return true;
  }

  private static Object call(Object target, String name) throws ReflectiveOperationException {
    return method(target, name).invoke(target);
  }

  private static Method method(Object target, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    Method method = target.getClass().getMethod(name, parameters);
    Agent.opened(method.getDeclaringClass());
    return method;
  }

  private static @Nullable Object field(Object target, String name)
      throws ReflectiveOperationException {
    Field field = Agent.opened(target.getClass()).getDeclaredField(name);
    field.setAccessible(true);
    return field.get(target);
  }
}
