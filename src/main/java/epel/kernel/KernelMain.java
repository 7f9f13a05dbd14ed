package epel.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;

/** The process that Jupyter starts. */
public final class KernelMain {
  private KernelMain() {}

  /** Serves the connection file that is the one argument, until Jupyter ends the kernel. */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    WarmUp.start();
    var kernel = new EpelKernel(System.getenv());
    var properties = KernelConnectionProperties.parse(Files.readString(Path.of(args[0])));
    var connection = new Connection(properties, kernel);
    kernel.onStartup();
    connection.connect();
    // A server that is killed cannot ask its kernels to end.
    ProcessHandle parent = ProcessHandle.current().parent().orElse(null);
    if (parent != null && Long.toString(parent.pid()).equals(System.getenv("JPY_PARENT_PID"))) {
      var unused = parent.onExit().thenRun(() -> System.exit(1));
    }
    connection.waitUntilClose();
    System.exit(0);
  }
}
