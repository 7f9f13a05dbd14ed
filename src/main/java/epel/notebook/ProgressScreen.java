package epel.notebook;

import java.io.Console;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Where a progress bar is drawn. One thread uses it. */
interface ProgressScreen {

  /** Draws the bar over the previous one. */
  void draw(String label, int percent);

  /** Removes the bar. */
  void clear();

  /** Returns the notebook or terminal that someone is watching, or null if there is none. */
  static @Nullable ProgressScreen find() {
    HostKernel kernel = HostKernel.running();
    return kernel != null ? new Notebook(kernel) : Terminal.find();
  }

  /** Returns the bar as one line that an 80-column terminal does not wrap. */
  private static String line(String label, int percent) {
    int filled = percent / 5;
    String line =
        "[" + "#".repeat(filled) + "-".repeat(20 - filled) + "] " + percent + "% " + label;
    return line.substring(0, Math.min(line.length(), 79)).replaceAll("\\p{Cc}", " ");
  }

  /** An output of the running cell, updated in place. */
  final class Notebook implements ProgressScreen {
    private final HostKernel kernel;
    private final String id = UUID.randomUUID().toString();
    private boolean shown;

    Notebook(HostKernel kernel) {
      this.kernel = kernel;
    }

    @Override
    public void draw(String label, int percent) {
      String html =
          "<progress max=\"100\" value=\"%1$s\"></progress> %1$s%% %2$s"
              .formatted(percent, Html.escape(label));
      kernel.show(id, Rendering.html(line(label, percent), html), shown);
      shown = true;
    }

    @Override
    public void clear() {
      kernel.show(id, Rendering.html("", ""), true);
    }
  }

  /** A line that is rewritten with carriage returns, which every terminal knows. */
  final class Terminal implements ProgressScreen {
    private final OutputStream out;
    private int width;

    Terminal(OutputStream out) {
      this.out = out;
    }

    static @Nullable Terminal find() {
      try {
        if (System.getProperty("sun.java.command", "").startsWith("jdk.jshell.execution.")) {
          return ofJShellTool();
        }
        return isTerminal(System.console()) ? new Terminal(System.out) : null;
      } catch (IOException | ReflectiveOperationException noTerminal) {
        return null;
      }
    }

    /** JShell runs snippets in a child JVM, whose streams are sockets wherever they end up. */
    private static @Nullable Terminal ofJShellTool() throws IOException {
      long tool = ProcessHandle.current().parent().map(ProcessHandle::pid).orElse(0L);
      Path toolOutput = Path.of("/proc/" + tool + "/fd/1");
      if (Files.isSymbolicLink(toolOutput)) {
        boolean terminal =
            Files.readSymbolicLink(toolOutput).toString().matches("/dev/(pts|tty).*");
        return terminal ? new Terminal(System.out) : null;
      }
      // With no way to tell where the output goes, bypass it.
      Path terminal = Path.of("/dev/tty");
      return Files.exists(terminal) ? new Terminal(new FileOutputStream(terminal.toFile())) : null;
    }

    /** On JDK 22 to 24 there is a console even when the streams are redirected. */
    private static boolean isTerminal(@Nullable Console console)
        throws ReflectiveOperationException {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    }

    @Override
    public void draw(String label, int percent) {
      String line = line(label, percent);
      width = Math.max(width, line.length());
      write("\r" + line + " ".repeat(width - line.length()));
    }

    @Override
    public void clear() {
      write("\r" + " ".repeat(width) + "\r");
    }

    private void write(String text) {
      try {
        out.write(text.getBytes(Charset.defaultCharset()));
        out.flush();
      } catch (IOException hungUp) {
        // The work does not depend on its bar.
      }
    }
  }
}
