package epel.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet.Status;
import jdk.jshell.Snippet.SubKind;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The values of the variables that the user has declared and can use. */
record Variables(JShell shell, SnippetRunner runner) {

  /** Returns whether there is such a variable, and its value passes a test. */
  boolean holds(String name, Predicate<@Nullable Object> test) {
    return usable()
        .filter(variable -> variable.name().equals(name))
        .anyMatch(variable -> test.test(runner.valueOf(shell, variable)));
  }

  /** Returns the tables, by variable. */
  Map<String, Table> tables() {
    Map<String, Table> tables = new LinkedHashMap<>();
    for (VarSnippet variable : usable().toList()) {
      if (runner.valueOf(shell, variable) instanceof Table table) {
        tables.put(variable.name(), table);
      }
    }
    return tables;
  }

  private Stream<VarSnippet> usable() {
    return shell
        .variables()
        .filter(variable -> variable.subKind() != SubKind.TEMP_VAR_EXPRESSION_SUBKIND)
        .filter(variable -> shell.status(variable) == Status.VALID);
  }
}
