package epel.formula.syntax;

import epel.EpelException;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** Parses expressions with R's precedence, for formulas and for text over coefficients alike. */
public final class Parser {
  private final SourceText source;
  private final List<String> coefficients;
  private final List<Lexer.Token> tokens;
  private int next;
  private int depth;

  /** A parser that reads each of {@code coefficients}, such as I(x^2), as one name. */
  public Parser(SourceText source, List<String> coefficients) {
    this.source = source;
    this.coefficients = coefficients;
    this.tokens = Lexer.tokens(source, coefficients);
  }

  public Expr expression() {
    return chain(Operator.OR.precedence);
  }

  /** Consumes the symbol if it comes next. */
  public boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    if (found) {
      next++;
    }
    return found;
  }

  public void requireEnd() {
    if (peek().type() != Lexer.Type.END) {
      throw unexpected();
    }
  }

  private Lexer.Token peek() {
    return tokens.get(next);
  }

  private Expr chain(int precedence) {
    if (precedence == Operator.POWER.precedence) {
      return signed();
    }
    Expr first = chain(precedence + 1);
    List<Expr.Operand> links = new ArrayList<>();
    while (true) {
      Lexer.Token token = peek();
      Operator operator = token.type() == Lexer.Type.SYMBOL ? Operator.of(token.text()) : null;
      if (operator == null || operator.precedence != precedence) {
        return links.isEmpty() ? first : new Expr.Infix(first, links);
      }
      next++;
      links.add(new Expr.Operand(token.position(), operator, chain(precedence + 1)));
    }
  }

  /** Every kind of nesting passes through here, so this one count bounds the stack. */
  private Expr signed() {
    Lexer.Token token = peek();
    if (depth++ > FormulaLimits.NESTING) {
      throw source.error(
          token.position(),
          "The "
              + source.kind()
              + " is nested too deeply: the limit is "
              + FormulaLimits.NESTING
              + " levels. Remove some brackets.");
    }
    Expr result;
    if (accept("!")) {
      result = new Expr.Prefix(token.position(), '!', chain(Operator.LESS.precedence));
    } else if (accept("-") || accept("+")) {
      result = new Expr.Prefix(token.position(), token.text().charAt(0), signed());
    } else {
      result = atom();
      int position = peek().position();
      if (accept("^")) {
        result =
            new Expr.Infix(result, List.of(new Expr.Operand(position, Operator.POWER, signed())));
      }
    }
    depth--;
    return result;
  }

  private Expr atom() {
    Lexer.Token token = tokens.get(next++);
    int position = token.position();
    if (token.is("(")) {
      Expr inner = expression();
      close(token);
      return new Expr.Brackets(position, inner);
    }
    return switch (token.type()) {
      case NUMBER -> new Expr.Constant(position, Double.parseDouble(token.text()), false);
      case TEXT -> new Expr.Quoted(position, token.text());
      case QUOTED_NAME -> new Expr.Name(position, token.text());
      case WORD -> peek().is("(") ? call(token) : word(token);
      case SYMBOL ->
          throw source.error(
              position, "A name or a number should come before '" + token.text() + "'.");
      case END ->
          throw source.error(
              position,
              "The " + source.kind() + " ends too soon: a name or a number should follow.");
    };
  }

  private static Expr word(Lexer.Token token) {
    return switch (token.text()) {
      case "." -> new Expr.Dot(token.position());
      case "TRUE" -> new Expr.Constant(token.position(), 1, true);
      case "FALSE" -> new Expr.Constant(token.position(), 0, true);
      default -> new Expr.Name(token.position(), token.text());
    };
  }

  private Expr call(Lexer.Token name) {
    Builtin function = Builtin.named(name.text());
    if (function == null) {
      throw source.error(name.position(), MissingFunction.message(name.text()));
    }
    Lexer.Token open = tokens.get(next++);
    List<Expr.Argument> arguments = new ArrayList<>();
    if (!peek().is(")")) {
      do {
        Lexer.Token start = peek();
        boolean named = start.type() == Lexer.Type.WORD && tokens.get(next + 1).is("=");
        next += named ? 2 : 0;
        arguments.add(
            new Expr.Argument(start.position(), named ? start.text() : null, expression()));
      } while (accept(","));
    }
    close(open);
    return new Expr.Call(
        name.position(),
        name.text(),
        function,
        arguments,
        function.bind(arguments, source, name.position()));
  }

  private void close(Lexer.Token open) {
    if (peek().type() == Lexer.Type.END || peek().is("~")) {
      throw source.error(open.position(), "This bracket is never closed. Add a ')'.");
    }
    if (!accept(")")) {
      throw unexpected();
    }
  }

  private EpelException unexpected() {
    Lexer.Token token = peek();
    String advice;
    if (token.is(")")) {
      advice = "It closes no bracket.";
    } else if (token.is(",")) {
      advice = "Join terms with +, and write decimals with a point.";
    } else if (token.is("~")) {
      advice = "Only a formula has a ~, and it has one.";
    } else if (coefficients.isEmpty()) {
      advice =
          "Put an operator such as + before it, or put a name with spaces in back-quotes, as in"
              + " `Annual Income`.";
    } else {
      advice =
          "An operator is missing, or a name is wrong. The coefficients are "
              + Wording.list(coefficients)
              + ".";
    }
    return source.error(token.position(), "Unexpected '" + token.text() + "'. " + advice);
  }
}
