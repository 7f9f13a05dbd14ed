package epel.formula.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An expression in R's syntax. */
public sealed interface Expr {
  /** Where it starts in the text, counted from 0. */
  int position();

  /** The text that R prints for it, which is also the name of its term. */
  String printed();

  /** The expressions directly inside it that may name columns. */
  default List<Expr> parts() {
    return List.of();
  }

  /** A number, or TRUE or FALSE as 1 or 0. */
  record Constant(int position, double value, boolean logical) implements Expr {
    @Override
    public String printed() {
      return logical ? Spelling.truth(value) : Spelling.number(value);
    }
  }

  /** Text in quotes. */
  record Quoted(int position, String value) implements Expr {
    @Override
    public String printed() {
      return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
  }

  /** A column or a coefficient. */
  record Name(int position, String name) implements Expr {
    @Override
    public String printed() {
      return Spelling.name(name);
    }
  }

  /** The full stop that stands for all the other columns. */
  record Dot(int position) implements Expr {
    @Override
    public String printed() {
      return ".";
    }
  }

  record Brackets(int position, Expr inner) implements Expr {
    @Override
    public String printed() {
      return "(" + inner.printed() + ")";
    }

    @Override
    public List<Expr> parts() {
      return List.of(inner);
    }
  }

  record Prefix(int position, char symbol, Expr operand) implements Expr {
    @Override
    public String printed() {
      return symbol + operand.printed();
    }

    @Override
    public List<Expr> parts() {
      return List.of(operand);
    }
  }

  /** Operands joined by operators of one precedence. A list, so that a long sum is not deep. */
  record Infix(Expr first, List<Operand> links) implements Expr {
    @Override
    public int position() {
      return first.position();
    }

    /** The first operator, whose precedence the others share. */
    public Operator operator() {
      return links.get(0).operator();
    }

    /** Whether its last step is %in%. */
    public boolean testsMembership() {
      return links.get(links.size() - 1).operator() == Operator.IN;
    }

    @Override
    public String printed() {
      StringBuilder text = new StringBuilder(first.printed());
      for (Operand link : links) {
        text.append(link.operator().printed).append(link.operand().printed());
      }
      return text.toString();
    }

    @Override
    public List<Expr> parts() {
      List<Expr> parts = new ArrayList<>(List.of(first));
      for (Operand link : links) {
        parts.add(link.operand());
      }
      return parts;
    }
  }

  /** A call under the name written, with its arguments both as typed and by their parameter. */
  record Call(
      int position,
      String name,
      Builtin function,
      List<Argument> typed,
      Map<String, Expr> arguments)
      implements Expr {
    public Expr first() {
      return operands().get(0);
    }

    /** The arguments that are not settings, in the order of the parameters. */
    public List<Expr> operands() {
      if (function.takesAnyNumber()) {
        return typed.stream()
            .filter(argument -> argument.name() == null)
            .map(Argument::value)
            .toList();
      }
      List<Expr> given =
          function.parameters().stream().map(arguments::get).filter(Objects::nonNull).toList();
      return function.takesSettings() ? given.subList(0, 1) : given;
    }

    @Override
    public String printed() {
      List<String> texts = new ArrayList<>();
      for (Argument argument : typed) {
        String value = argument.value().printed();
        texts.add(argument.name() == null ? value : argument.name() + " = " + value);
      }
      return name + "(" + String.join(", ", texts) + ")";
    }

    @Override
    public List<Expr> parts() {
      if (function.role == Builtin.Role.EARLIER) {
        return List.of(new Name(position, printed()));
      }
      List<Expr> parts = new ArrayList<>(operands());
      if (function.takesSettings() && !function.takesAnyNumber()) {
        function.parameters().stream()
            .skip(1)
            .map(arguments::get)
            .filter(Objects::nonNull)
            .forEach(setting -> addSummaries(setting, parts));
      }
      return parts;
    }

    /** A setting reads columns only through summaries, as in knots = quantile(x, 0.5). */
    private static void addSummaries(Expr setting, List<Expr> found) {
      if (setting instanceof Call call && call.function.role == Builtin.Role.SUMMARY) {
        found.add(setting);
      } else {
        setting.parts().forEach(part -> addSummaries(part, found));
      }
    }
  }

  record Operand(int position, Operator operator, Expr operand) {}

  record Argument(int position, @Nullable String name, Expr value) {}

  /** It and every expression inside it, in the order of the text. */
  default List<Expr> flattened() {
    List<Expr> all = new ArrayList<>(List.of(this));
    for (Expr part : parts()) {
      all.addAll(part.flattened());
    }
    return all;
  }

  /** Without any brackets or I() around the whole of it; for a lag, its column. */
  default Expr unwrapped() {
    boolean wrapped = this instanceof Brackets || calls(Builtin.IDENTITY) || looksBack();
    return wrapped ? parts().get(0).unwrapped() : this;
  }

  /** Whether it is a call of lag() or diff(), which stands for a column of its own name. */
  default boolean looksBack() {
    return this instanceof Call call && call.function().role == Builtin.Role.EARLIER;
  }

  default boolean calls(Builtin function) {
    return this instanceof Call call && call.function() == function;
  }

  /** Whether its form makes it true or false. */
  default boolean isCondition() {
    Expr bare = unwrapped();
    return (bare instanceof Infix chain
            && (chain.operator().givesTruth() || chain.testsMembership()))
        || (bare instanceof Prefix prefix && prefix.symbol() == '!')
        || (bare instanceof Constant constant && constant.logical());
  }
}
