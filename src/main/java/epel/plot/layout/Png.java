package epel.plot.layout;

import epel.EpelException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Images as PNG bytes and files. */
final class Png {
  private Png() {}

  static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // ImageIO's default stream goes through a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Writes only to a name that ends in .png, so that a slip cannot overwrite the user's data. */
  static Path write(byte[] png, Path file) {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw new EpelException(target + " is a folder. Give a file name that ends in .png.");
    }
    if (!target.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new EpelException(
          "Charts are saved as PNG, so the file name must end in .png: " + file + " does not.");
    }
    try {
      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return Files.write(target, png);
    } catch (IOException e) {
      throw new EpelException(
          "The chart cannot be saved as %s (%s). Choose a place that you can write to."
              .formatted(target, reason(e)),
          e);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileSystemException failure) {
      return failure.getReason() == null ? "its folder cannot be made" : failure.getReason();
    }
    return String.valueOf(e.getMessage());
  }
}
