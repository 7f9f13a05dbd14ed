package epel.report;

import epel.EpelException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/**
 * Writes results so that a cell can be run again, yet a mistyped name cannot destroy other work.
 */
public final class OutputFiles {
  private OutputFiles() {}

  /**
   * Writes text as UTF-8 and returns the full path. An existing file is replaced only if it starts
   * with {@code signature}, which marks it as an earlier result of the same kind.
   */
  public static Path write(String file, String text, String signature) {
    try {
      Path path = Path.of(file).toAbsolutePath().normalize();
      if (Files.exists(path) && !startsWith(path, signature)) {
        throw new EpelException(
            path
                + " exists and is not an earlier result of this kind, so it was left alone. Choose"
                + " another name, or delete it first.");
      }
      Path folder = Files.createDirectories(path.resolveSibling("."));
      Path partial =
          folder.resolve("." + path.getFileName() + "." + ProcessHandle.current().pid() + ".part");
      try {
        Files.move(Files.writeString(partial, text), path, StandardCopyOption.REPLACE_EXISTING);
      } finally {
        Files.deleteIfExists(partial);
      }
      return path;
    } catch (IOException | InvalidPathException failure) {
      throw new EpelException(
          "Cannot write "
              + file
              + " ("
              + failure
              + "). Choose a file in a folder that you may write to.",
          failure);
    }
  }

  private static boolean startsWith(Path path, String signature) throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    byte[] expected = signature.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(path)) {
      byte[] found = in.readNBytes(expected.length);
      return found.length == 0 || Arrays.equals(found, expected);
    }
  }
}
