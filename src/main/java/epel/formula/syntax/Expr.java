package epel.formula.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  /** A call, with its arguments both as typed and by the name of their parameter. */
  record Call(int position, Builtin function, List<Argument> typed, Map<String, Expr> arguments)
      implements Expr {
    public Expr first() {
      return parts().get(0);
    }

    @Override
    public String printed() {
      List<String> texts = new ArrayList<>();
      for (Argument argument : typed) {
        String value = argument.value().printed();
        texts.add(argument.name() == null ? value : argument.name() + " = " + value);
      }
      return function.printed + "(" + String.join(", ", texts) + ")";
    }

    @Override
    public List<Expr> parts() {
      List<Expr> parts = new ArrayList<>();
      for (String parameter : function.parameters()) {
        Expr argument = arguments.get(parameter);
        if (argument != null) {
          parts.add(argument);
        }
      }
      return function.takesSettings() ? parts.subList(0, 1) : parts;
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

  /** The expression without any brackets or I() around the whole of it. */
  default Expr unwrapped() {
    boolean wrapped = this instanceof Brackets || calls(Builtin.IDENTITY);
    return wrapped ? parts().get(0).unwrapped() : this;
  }

  default boolean calls(Builtin function) {
    return this instanceof Call call && call.function() == function;
  }

  /** Whether its form makes it true or false. */
  default boolean isCondition() {
    Expr bare = unwrapped();
    return (bare instanceof Infix chain && chain.operator().givesTruth())
        || (bare instanceof Prefix prefix && prefix.symbol() == '!')
        || (bare instanceof Constant constant && constant.logical());
  }
}
