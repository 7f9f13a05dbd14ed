package epel.data;

import java.nio.charset.Charset;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is worked out from the file.
 *
 * @param separator the character between cells; a space stands for any run of blanks
 * @param decimal the decimal mark
 * @param encoding the encoding of a text file
 * @param sheet the name of a worksheet
 * @param skip the number of lines above the header
 * @param lastLine the line on which the table ends
 * @param header whether the first row holds the column names
 * @param missing cells that stand for a missing value, beside the usual ones
 * @param text columns to keep as text, whatever they hold
 * @param guess whether to look for titles, row numbers, summaries and footnotes, and leave them out
 */
public record ReadSettings(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable String sheet,
    @Nullable Integer skip,
    @Nullable Integer lastLine,
    @Nullable Boolean header,
    Set<String> missing,
    Set<String> text,
    boolean guess) {

  /** Leaves everything to be worked out from the file. */
  public static final ReadSettings DEFAULTS =
      new ReadSettings(null, null, null, null, null, null, null, Set.of(), Set.of(), true);

  /** A copy of some settings, open to change. */
  public static final class Draft {
    public @Nullable Character separator;
    public @Nullable Character decimal;
    public @Nullable Charset encoding;
    public @Nullable String sheet;
    public @Nullable Integer skip;
    public @Nullable Integer lastLine;
    public @Nullable Boolean header;
    public Set<String> missing;
    public Set<String> text;
    public boolean guess;

    private Draft(ReadSettings from) {
      separator = from.separator;
      decimal = from.decimal;
      encoding = from.encoding;
      sheet = from.sheet;
      skip = from.skip;
      lastLine = from.lastLine;
      header = from.header;
      missing = from.missing;
      text = from.text;
      guess = from.guess;
    }
  }

  /** These settings, after a change to a draft of them. */
  public ReadSettings with(Consumer<Draft> change) {
    var draft = new Draft(this);
    change.accept(draft);
    return new ReadSettings(
        draft.separator,
        draft.decimal,
        draft.encoding,
        draft.sheet,
        draft.skip,
        draft.lastLine,
        draft.header,
        draft.missing,
        draft.text,
        draft.guess);
  }
}
