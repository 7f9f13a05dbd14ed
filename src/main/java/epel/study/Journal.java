package epel.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import epel.EpelException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A locked text file that only grows, by whole lines. A line counts once its line break is written,
 * so a process killed in mid-write loses that line and no other.
 */
final class Journal implements AutoCloseable {
  private static final int MAX_BYTES = 1 << 27;

  final Path path;

  /** Not a channel, which an interrupt would close. */
  private final RandomAccessFile file;

  private final String content;
  private long end;

  /** Opens or creates the file. What it holds is untouched until the first {@link #append}. */
  Journal(Path path) {
    this.path = path.toAbsolutePath().normalize();
    try {
      Files.createDirectories(this.path.resolveSibling("."));
      file = new RandomAccessFile(this.path.toFile(), "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    try {
      lock();
      byte[] bytes = new byte[(int) Math.min(file.length(), MAX_BYTES)];
      file.readFully(bytes);
      content = new String(bytes, UTF_8);
      end = bytes.length;
      while (end > 0 && bytes[(int) end - 1] != '\n') {
        end--;
      }
    } catch (IOException | EpelException e) {
      close();
      throw e instanceof EpelException refusal ? refusal : failure(e);
    }
  }

  private void lock() throws IOException {
    boolean locked;
    try {
      locked = file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      locked = false;
    }
    if (!locked) {
      throw new EpelException(
          "Another study is writing to " + path + ". Wait for it, or choose another folder.");
    }
  }

  /** All that the file held when it was opened, a torn last line included. */
  String content() {
    return content;
  }

  /** The whole lines that it held. */
  List<String> lines() {
    return content.substring(0, content.lastIndexOf('\n') + 1).lines().toList();
  }

  /** Adds a line, in place of any torn one, and waits until it is on the disk. */
  void append(String line) {
    try {
      file.setLength(end);
      file.seek(end);
      file.write((line + "\n").getBytes(UTF_8));
      file.getFD().sync();
      end = file.length();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private EpelException failure(Exception cause) {
    return new EpelException(
        "Cannot keep the study's results in %s (%s). Choose a folder that you may write to."
            .formatted(path, cause),
        cause);
  }
}
