package epel.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ProgressBarTest {
  private static final class Recorder implements ProgressScreen {
    final BlockingQueue<String> events = new LinkedBlockingQueue<>();

    @Override
    public void draw(String label, int percent) {
      events.add(percent + " " + label);
    }

    @Override
    public void clear() {
      events.add("cleared");
    }

    void await(String prefix) throws InterruptedException {
      String event;
      do {
        event = events.take();
      } while (!event.startsWith(prefix));
    }
  }

  private final Recorder screen = new Recorder();

  @Test
  void followsTheWorkAndIsClearedEvenAfterAnInterrupt() throws InterruptedException {
    try (var bar = ProgressBar.open("Fit", Duration.ZERO, () -> screen)) {
      bar.update("drawing", 0.25);
      screen.await("25 Fit: drawing");
      bar.update("Fit", 0.5);
      screen.await("50 Fit (");
      bar.update("checking", 7);
      screen.await("100 Fit: checking");
      Thread.currentThread().interrupt();
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(screen.events).last().isEqualTo("cleared");
  }

  @Test
  void quickWorkShowsNothing() {
    try (var bar = ProgressBar.open("Fit", Duration.ofHours(1), () -> screen)) {
      bar.update("drawing", 0.5);
    }
    assertThat(screen.events).isEmpty();
  }

  @Test
  void onlyTheOutermostBarShows() throws InterruptedException {
    var inner = new Recorder();
    try (var study = ProgressBar.open("Study", Duration.ZERO, () -> screen)) {
      for (int percent : new int[] {25, 50}) {
        try (var fit = ProgressBar.open("Fit", Duration.ZERO, () -> inner)) {
          fit.update("", 0.9);
          study.update("", percent / 100.0);
          screen.await(percent + " Study");
        }
      }
    }
    assertThat(inner.events).isEmpty();
  }

  @Test
  void aTerminalLineIsOverwrittenWhole() {
    var bytes = new ByteArrayOutputStream();
    var terminal = new ProgressScreen.Terminal(bytes);
    terminal.draw("x".repeat(200), 0);
    terminal.draw("short\n", 50);
    terminal.clear();
    String[] lines = bytes.toString(UTF_8).substring(1).split("\r");
    assertThat(lines).hasSize(3).allMatch(line -> line.length() == 79);
    assertThat(lines[1].strip()).isEqualTo("[##########----------] 50% short");
    assertThat(lines[2]).isBlank();
  }
}
