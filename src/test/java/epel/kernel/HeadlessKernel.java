package epel.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;

/** The kernel without sockets, which keeps what its cells display. */
final class HeadlessKernel extends EpelKernel implements AutoCloseable {
  final List<DisplayData> displayed = new CopyOnWriteArrayList<>();
  final List<String> notes = new CopyOnWriteArrayList<>();

  HeadlessKernel(Map<String, String> environment) {
    super(environment);
    onStartup();
  }

  static String text(DisplayData data) {
    return String.valueOf(data.getData(MIMEType.TEXT_PLAIN));
  }

  String textOf(String cell) {
    return text(eval(cell));
  }

  @Override
  public void display(DisplayData data) {
    displayed.add(data);
    super.display(data);
  }

  @Override
  void note(String text) {
    notes.add(text);
  }

  @Override
  public void close() {
    onShutdown(false);
    session().close();
  }
}
