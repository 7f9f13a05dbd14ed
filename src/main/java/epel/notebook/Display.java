package epel.notebook;

import epel.EpelException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Makes values render by themselves in whichever notebook kernel is running, if any. */
public final class Display {
  /** The system property by which the commands that embed JShell say so. */
  public static final String JSHELL_PROPERTY = "epel.jshell";

  private static final Map<Class<?>, Function<Object, Rendering>> VIEWS = new LinkedHashMap<>();
  private static @Nullable HostKernel installedIn;

  static {
    register(Table.class, TableView::render);
    register(Column.class, column -> TableView.render(Table.create(column)));
  }

  private Display() {}

  /**
   * Makes values of a type and of its subtypes render through a view. The first view of a type is
   * kept. If a view fails, the notebook shows the reason in place of the value.
   */
  public static synchronized <T> void register(Class<T> type, Function<T, Rendering> view) {
    install();
    Function<Object, Rendering> guarded = value -> renderOrExplain(view, type.cast(value));
    if (VIEWS.putIfAbsent(type, guarded) == null && installedIn != null) {
      installedIn.register(type, guarded);
    }
  }

  /**
   * Gives the running kernel every view, that of Tablesaw's tables included, unless it has them.
   */
  public static synchronized void install() {
    HostKernel kernel = HostKernel.running();
    if (kernel != null && !kernel.equals(installedIn)) {
      VIEWS.forEach(kernel::register);
    }
    installedIn = kernel;
  }

  /** Returns a table as aligned text, as it would be cut and rounded in a notebook. */
  public static String text(Table table) {
    return TableView.render(table).text();
  }

  /** Returns whether this JVM is a notebook kernel: EPEL's own, IJava or JJava. */
  public static boolean inNotebook() {
    return HostKernel.running() != null;
  }

  /** Returns whether this JVM executes snippets for {@code jshell} or the launcher. */
  public static boolean inJShell() {
    return Boolean.getBoolean(JSHELL_PROPERTY)
        || System.getProperty("sun.java.command", "").startsWith("jdk.jshell");
  }

  private static <T> Rendering renderOrExplain(Function<T, Rendering> view, T value) {
    try {
      return view.apply(value);
    } catch (RuntimeException | Error e) {
      // An Error that escapes a renderer ends the kernel's message loop for good.
      String reason = e instanceof EpelException ? e.getMessage() : e.toString();
      return new Rendering("This value cannot be shown. " + reason, null, null);
    }
  }
}
