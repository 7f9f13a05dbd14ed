package epel.kernel;

import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts the agent in the tests' JVM, as the manifest does under {@code java -jar}. */
final class OwnAgent implements BeforeAllCallback {
  private static boolean started;

  @Override
  public void beforeAll(ExtensionContext context) throws Exception {
    if (!started) {
      started = true;
      Path jar =
          jar(Files.createTempFile("epel-agent", ".jar"), "Agent-Class", Agent.class.getName());
      jar.toFile().deleteOnExit();
      var self = VirtualMachine.attach(Long.toString(ProcessHandle.current().pid()));
      self.loadAgent(jar.toString());
      self.detach();
    }
  }

  /** Writes a jar that holds only a manifest, with the given names and values in turn. */
  static Path jar(Path file, String... entries) throws IOException {
    var manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Can-Redefine-Classes", "true");
    for (int i = 0; i < entries.length; i += 2) {
      attributes.putValue(entries[i], entries[i + 1]);
    }
    new JarOutputStream(Files.newOutputStream(file), manifest).close();
    return file;
  }
}
