package epel.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/** An input and R's answers for it, from a file that reference.R writes. */
record StoredCase(String name, double[] expected, double[][] inputs) {
  static List<StoredCase> read(String file) throws IOException {
    return lines(file).stream().map(StoredCase::parse).toList();
  }

  static List<String> lines(String file) throws IOException {
    try (InputStream in = StoredCase.class.getResourceAsStream(file)) {
      return new String(in.readAllBytes(), UTF_8).lines().filter(s -> !s.startsWith("#")).toList();
    }
  }

  static double[] numbers(String text) {
    return Arrays.stream(text.split("[ ,]")).mapToDouble(Double::parseDouble).toArray();
  }

  private static StoredCase parse(String line) {
    String[] parts = line.split("\\|", -1);
    return new StoredCase(
        parts[0],
        numbers(parts[1]),
        Arrays.stream(parts).skip(2).map(StoredCase::numbers).toArray(double[][]::new));
  }

  @Override
  public String toString() {
    return name;
  }
}
