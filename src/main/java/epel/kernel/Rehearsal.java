package epel.kernel;

import java.security.GeneralSecurityException;
import java.util.Map;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.publish.PublishStatus;

/** A kernel's first moments without Jupyter, from which the JVM learns which classes to archive. */
public final class Rehearsal {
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
