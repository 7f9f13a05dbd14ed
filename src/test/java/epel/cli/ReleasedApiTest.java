package epel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * Holds every public signature, command and flag that has been released. To list those of a new
 * release, run {@link #main} on its jar, with that jar first on the class path.
 */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");
  private static final String TYPE = "type ";

  @Test
  void nothingReleasedHasVanished() throws IOException, ClassNotFoundException {
    List<String> released = Files.readAllLines(RELEASED);
    List<String> types =
        released.stream()
            .filter(line -> line.startsWith(TYPE))
            .map(line -> line.substring(TYPE.length()))
            .toList();
    SortedSet<String> present = surface(types);
    assertThat(types).contains("epel.Epel", "epel.Fit");
    assertThat(released.stream().filter(line -> !present.contains(line))).isEmpty();
  }

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    try (var jar = new JarFile(args[0])) {
      List<String> types =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.matches("epel/[\\w$]+\\.class"))
              .map(name -> name.replace(".class", "").replace('/', '.'))
              .toList();
      Files.write(RELEASED, surface(types));
    }
  }

  private static SortedSet<String> surface(List<String> types) throws ClassNotFoundException {
    SortedSet<String> lines = new TreeSet<>();
    for (String name : types) {
      Class<?> type = Class.forName(name, false, ReleasedApiTest.class.getClassLoader());
      if (Modifier.isPublic(type.getModifiers())) {
        lines.add(TYPE + name);
        addSupertypes(name, type, lines);
        addMembers(type, lines);
      }
    }
    addCommand(Main.commandLine(), lines);
    return lines;
  }

  private static void addSupertypes(String name, Class<?> type, SortedSet<String> lines) {
    for (Class<?> above = type; above != null; above = above.getSuperclass()) {
      if (above != type && above != Object.class && Modifier.isPublic(above.getModifiers())) {
        lines.add(name + " is a " + above.getName());
      }
      for (Class<?> contract : above.getInterfaces()) {
        lines.add(name + " is a " + contract.getName());
      }
    }
  }

  /** Inherited members count as the type's own, so that one may move to a superclass. */
  private static void addMembers(Class<?> type, SortedSet<String> lines) {
    for (var constructor : type.getConstructors()) {
      lines.add(type.getName() + " new" + parameters(constructor));
    }
    for (Field field : type.getFields()) {
      lines.add(member(type, field.getModifiers(), field.getName(), field.getGenericType()));
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("epel.")
          && !method.getName().matches("toString|equals|hashCode")) {
        String call = method.getName() + parameters(method);
        lines.add(member(type, method.getModifiers(), call, method.getGenericReturnType()));
      }
    }
  }

  private static String member(Class<?> owner, int modifiers, String name, Type value) {
    String separator = Modifier.isStatic(modifiers) ? " static " : " ";
    return owner.getName() + separator + name + ": " + value.getTypeName();
  }

  private static String parameters(Executable call) {
    String list =
        Arrays.stream(call.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", ")"));
    return call.isVarArgs() ? list.replace("[])", "...)") : list;
  }

  private static void addCommand(CommandLine command, SortedSet<String> lines) {
    var spec = command.getCommandSpec();
    String name = "command " + spec.qualifiedName();
    lines.add(name);
    for (var option : spec.options()) {
      for (String flag : option.names()) {
        lines.add(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""));
      }
    }
    spec.positionalParameters()
        .forEach(argument -> lines.add(name + " argument " + argument.index()));
    command.getSubcommands().values().forEach(below -> addCommand(below, lines));
  }
}
