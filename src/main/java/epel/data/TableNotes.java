package epel.data;

import epel.text.Wording;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tech.tablesaw.api.Table;

/**
 * The reader's notes on a table.
 *
 * <p>A Table has no room for them, but Tablesaw hands the very String that names a table on to its
 * copies, subsets and sorted forms. So the notes are filed under the identity of that String, and
 * under the table's own in case it is renamed. They go when the last such table does.
 *
 * @param file the name of the file that was read
 * @param notes what was left out or assumed, the weightiest first
 * @param omits whether anything was left out
 */
public record TableNotes(String file, List<String> notes, boolean omits) {
  private static final int NOTES_IN_A_LINE = 3;
  private static final List<Entry> FILED = new ArrayList<>();

  private record Entry(WeakReference<Object> key, TableNotes notes) {}

  /** The notes on a table that was read from a file, or made from one that was, if it has any. */
  public static synchronized Optional<TableNotes> of(Table table) {
    return filedUnder(table).or(() -> filedUnder(table.name()));
  }

  /** Gives the notes on a table, if it has any, to a copy of it. */
  public static void share(Table original, Table copy) {
    of(original).ifPresent(notes -> notes.fileUnder(copy));
  }

  /** The line to show where the table is read. */
  public String announcement(Table table) {
    int more = notes.size() - NOTES_IN_A_LINE;
    return "Read "
        + Wording.count(table.rowCount(), "row")
        + " from "
        + file
        + ". "
        + String.join(" ", more > 0 ? notes.subList(0, NOTES_IN_A_LINE) : notes)
        + (more > 0 ? " Epel.notes(table) has " + more + " more." : "")
        + (omits ? " ReadOptions.defaults().guess(false) leaves nothing out." : "");
  }

  /** The note for the summary of a fit. */
  public String remark() {
    return "On reading " + file + ": " + String.join(" ", notes);
  }

  static void attach(Table table, String file, ReadNotes gathered) {
    var notes = new TableNotes(ReadNotes.oneLine(file), gathered.all(), gathered.hasOmissions());
    if (!notes.notes.isEmpty()) {
      table.setName(new String(table.name().toCharArray()));
      notes.fileUnder(table);
      notes.fileUnder(table.name());
    }
  }

  private void fileUnder(Object key) {
    synchronized (TableNotes.class) {
      FILED.removeIf(entry -> entry.key.refersTo(null));
      FILED.add(new Entry(new WeakReference<>(key), this));
    }
  }

  private static Optional<TableNotes> filedUnder(Object key) {
    // A table may have no name, and a cleared reference refers to null.
    return FILED.stream()
        .filter(entry -> key != null && entry.key.refersTo(key))
        .map(Entry::notes)
        .findFirst();
  }
}
