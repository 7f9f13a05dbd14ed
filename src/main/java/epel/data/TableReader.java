package epel.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import epel.EpelException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Reads delimited text or an xlsx workbook into a table. The content decides, not the extension.
 */
public final class TableReader {
  private static final int HEAD_BYTES = 4096;
  private static final String ZIP_SIGNATURE = "PK\3\4";
  private static final String OLD_OFFICE_SIGNATURE = "\u00D0\u00CF\u0011\u00E0";
  private static final Pattern BINARY =
      Pattern.compile("[\\x01-\\x08\\x0E-\\x19\\x1F]|\\A(%PDF|\\x00)");
  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\uFEFF?\\s*+(<(!doctype|html|table|\\?xml)|(\\[\\s*+)?\\{\\s*+\")");

  private TableReader() {}

  /** Reads a file, working out its format from its content. */
  public static Table read(Path file) {
    return read(file, ReadSettings.DEFAULTS);
  }

  /**
   * Reads a file, working out whatever the settings leave open. {@link TableNotes} has what was
   * left out or assumed.
   *
   * @throws EpelException if the file is absent, malformed, ambiguous or too large
   */
  public static Table read(Path file, ReadSettings settings) {
    return read(file, settings, new FileSizeLimits(Runtime.getRuntime().maxMemory()));
  }

  static Table read(Path file, ReadSettings settings, FileSizeLimits limits) {
    try {
      checkIsFile(file);
      return readContent(file, settings, limits);
    } catch (EpelException e) {
      throw cannotRead(file, e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      // The limits go by the whole heap, and other tables may hold much of it.
      throw cannotRead(file, limits.outOfMemory().getMessage(), e);
    } catch (ZipException e) {
      throw cannotRead(file, Worksheet.notAWorkbook(e).getMessage(), e);
    } catch (AccessDeniedException e) {
      throw cannotRead(file, "you do not have permission to open it.", e);
    } catch (IOException e) {
      throw cannotRead(
          file,
          e.getMessage() + ". Check that it is complete and that no other program has it locked.",
          e);
    }
  }

  private static void checkIsFile(Path file) {
    if (Files.isDirectory(file)) {
      throw new EpelException("it is a folder. Give the path of a file in it.");
    }
    if (!Files.exists(file)) {
      throw new EpelException(
          "there is no such file."
              + (file.isAbsolute()
                  ? " Check the path."
                  : " The path is taken from the working folder, "
                      + Path.of("").toAbsolutePath()
                      + "."));
    }
    if (!Files.isRegularFile(file)) {
      throw new EpelException("it is a pipe or a device. Save the data to a file first.");
    }
  }

  private static Table readContent(Path file, ReadSettings settings, FileSizeLimits limits)
      throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(HEAD_BYTES);
    }
    String head = new String(bytes, ISO_8859_1);
    if (head.startsWith(ZIP_SIGNATURE)) {
      return assemble(file, new Worksheet(file, settings), settings, limits, new ReadNotes());
    }
    if (head.startsWith(OLD_OFFICE_SIGNATURE)) {
      throw new EpelException(
          "it is an old Excel workbook (xls) or has a password. Open it and save it as xlsx or CSV,"
              + " with no password.");
    }
    Charset encoding = Encodings.of(head, settings.encoding());
    checkIsDelimitedText(new String(bytes, encoding));
    try {
      return assemble(
          file,
          new DelimitedText(file, encoding, settings, limits),
          settings,
          limits,
          new ReadNotes());
    } catch (CharacterCodingException e) {
      if (settings.encoding() != null || !encoding.equals(UTF_8)) {
        throw new EpelException(
            "it is not valid "
                + encoding
                + " text. Save it as \"CSV UTF-8\", or name its encoding with"
                + " ReadOptions.defaults().encoding(...).",
            e);
      }
      var notes = new ReadNotes();
      var text = new DelimitedText(file, Encodings.legacy(file, notes), settings, limits);
      return assemble(file, text, settings, limits, notes);
    }
  }

  private static void checkIsDelimitedText(String head) {
    if (BINARY.matcher(head).find()) {
      throw new EpelException(
          "it is neither text nor an xlsx workbook. Unpack it if it is compressed; from R, Stata,"
              + " SPSS or SAS, export the table as CSV.");
    }
    if (MARKUP.matcher(head).lookingAt()) {
      throw new EpelException(
          "it is a web page, XML or JSON. Download or export the table itself as CSV or xlsx.");
    }
  }

  private static Table assemble(
      Path file, RowSource source, ReadSettings settings, FileSizeLimits limits, ReadNotes notes)
      throws IOException {
    String name = String.valueOf(file.getFileName());
    Table table =
        new TableAssembler(source, settings, limits, notes)
            .assemble(name.replaceFirst("(?<=.)\\.[^.]*$", ""));
    TableNotes.attach(table, name, notes);
    return table;
  }

  private static EpelException cannotRead(Path file, @Nullable String reason, Throwable cause) {
    return new EpelException("Cannot read " + file + ": " + reason, cause);
  }
}
