package epel.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.dflib.jjava.jupyter.kernel.util.PathsHandler;

/** A finished run of a main class in a JVM of its own, with both its streams in one. */
public record ChildJvm(int status, String output) {

  /** Runs a class in a directory, which also receives its settings and temporary files. */
  public static ChildJvm run(Path directory, String input, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    Path launcher =
        OwnAgent.jar(
            Files.createTempFile(directory, "launcher", ".jar"),
            "Main-Class",
            main.getName(),
            "Launcher-Agent-Class",
            Agent.class.getName(),
            "Class-Path",
            classPathUrls());
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-Djava.awt.headless=true",
                "-XX:+UseSerialGC",
                // The optimising compiler would cost a short run more than it gains.
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + directory,
                "-Djava.util.prefs.userRoot=" + directory,
                "-jar",
                launcher.toString()));
    command.addAll(List.of(arguments));
    Process child =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    try (OutputStream in = child.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    return new ChildJvm(child.waitFor(), output.replace("\r\n", "\n"));
  }

  private static String classPathUrls() {
    return PathsHandler.split(System.getProperty("java.class.path")).stream()
        .map(entry -> Path.of(entry).toUri().toString())
        .collect(Collectors.joining(" "));
  }
}
