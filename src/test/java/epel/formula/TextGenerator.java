package epel.formula;

import epel.formula.syntax.Builtin;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random expressions over the columns of {@link Fixtures#mixed}, and damage to them. */
record TextGenerator(Random random) {
  private static final List<String> ATOMS =
      List.of(
          "x",
          "x",
          "z",
          "z",
          "y",
          "w",
          "f",
          "sex",
          "g",
          "ok",
          "day",
          "`Annual Income`",
          ".",
          "0",
          "1",
          "2",
          "1e308",
          "'b'",
          "TRUE",
          "pi",
          "c(2, 4)",
          "c('b', 'c')",
          "1:3",
          "Inf");
  private static final List<String> OPERATORS =
      List.of("+", "+", "+", "-", "*", ":", "/", "^", "|", "&", "<", "==", "!=", "%%", "%in%");
  private static final String NOISE = "()`'\"\\~,=.e-!%$ \n\0é≥\uD83D1";

  String expression(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 0, 1 -> pick(ATOMS);
      case 2 -> pick(List.of("", "-", "!", "I")) + "(" + expression(depth - 1) + ")";
      case 3, 4 -> call(Builtin.named(pick(Builtin.names())), depth);
      default -> expression(depth - 1) + pick(OPERATORS) + expression(depth - 1);
    };
  }

  String mutated(String text) {
    StringBuilder mutant = new StringBuilder(text);
    while (random.nextInt(3) == 0) {
      int at = random.nextInt(mutant.length() + 1);
      if (random.nextBoolean()) {
        mutant.insert(at, NOISE.charAt(random.nextInt(NOISE.length())));
      } else {
        mutant.delete(at, at + 1 + random.nextInt(3));
      }
    }
    return mutant.toString();
  }

  private String call(Builtin function, int depth) {
    List<String> arguments = new ArrayList<>();
    for (String parameter : function.parameters()) {
      if (arguments.isEmpty() || random.nextInt(3) > 0) {
        arguments.add(
            (random.nextInt(4) == 0 ? parameter + " = " : "")
                + expression(arguments.isEmpty() ? depth - 1 : 0));
      }
    }
    return function.printed + "(" + String.join(", ", arguments) + ")";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
