package epel.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.publish.PublishStatus;

/** The process that Jupyter starts. */
public final class KernelMain {
  private KernelMain() {}

  /** Serves a connection file, until Jupyter ends the kernel. */
  public static void serve(Path connectionFile) throws IOException, GeneralSecurityException {
    WarmUp.start();
    var kernel = new EpelKernel(System.getenv());
    var properties = KernelConnectionProperties.parse(Files.readString(connectionFile));
    var connection = new Connection(properties, kernel);
    kernel.onStartup();
    connection.connect();
    // A server that is killed cannot ask its kernels to end.
    ProcessHandle parent = ProcessHandle.current().parent().orElse(null);
    if (parent != null && Long.toString(parent.pid()).equals(System.getenv("JPY_PARENT_PID"))) {
      var unused = parent.onExit().thenRun(() -> System.exit(1));
    }
    // Closing the sockets now and then hangs, if ZeroMQ's own thread dies first.
    var unusedExit =
        connection.dismissed.thenRunAsync(
            () -> System.exit(0), CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS));
    connection.waitUntilClose();
    System.exit(0);
  }

  /**
   * A kernel's first moments without Jupyter, from which the JVM learns which classes to archive.
   */
  public static final class Rehearsal {
    private static final String CELL =
        """
        var wages = Datasets.mroz();
        display(wages);
        var fit = Epel.iv("log(wage) ~ educ | fatheduc + motheduc", wages).fit();
        display(fit);
        fit.plot().density()
        """;

    private Rehearsal() {}

    /** Runs a typical first cell. The sockets are made but never bound. */
    public static void main(String[] args) throws GeneralSecurityException {
      var kernel = new EpelKernel(Map.of());
      var properties =
          KernelConnectionProperties.parse("{'signature_scheme': 'hmac-sha256', 'key': 'unused'}");
      var status = new Message<>(null, PublishStatus.MESSAGE_TYPE, PublishStatus.STARTING);
      try {
        new Connection(properties, kernel).getIOPub().sendMessage(status);
        kernel.onStartup();
        kernel.eval(CELL);
      } finally {
        System.exit(0);
      }
    }
  }
}
