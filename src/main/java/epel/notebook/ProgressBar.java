package epel.notebook;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A live progress bar for notebooks and terminals. It appears once the work has lasted a second and
 * is removed on closing. It is silent where output is redirected, and while another bar is open.
 */
public final class ProgressBar implements AutoCloseable {
  private static final Duration DELAY = Duration.ofSeconds(1);
  private static final long REDRAW_MILLIS = 200;
  private static final AtomicBoolean SCREEN_TAKEN = new AtomicBoolean();
  private static final ThreadLocal<Boolean> MUTED = ThreadLocal.withInitial(() -> false);

  /**
   * A thread of its own, because a kernel's sockets break when an interrupted thread uses them. The
   * bars share it, since starting a thread for each would be a sixth of a small fit's time.
   */
  private static final ScheduledExecutorService PAINTER = painter();

  private final String title;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final CompletableFuture<Boolean> cleared = new CompletableFuture<>();
  private final AtomicBoolean holdsScreen;
  private volatile boolean painting;
  private volatile Step step = new Step("", 0);

  private record Step(String stage, double fraction) {}

  private ProgressBar(String title, boolean holdsScreen) {
    this.title = title;
    this.holdsScreen = new AtomicBoolean(holdsScreen);
  }

  private static ScheduledExecutorService painter() {
    var painter =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              var thread = new Thread(work, "epel-progress");
              thread.setDaemon(true);
              return thread;
            });
    painter.setKeepAliveTime(1, TimeUnit.MINUTES);
    painter.allowCoreThreadTimeOut(true);
    return painter;
  }

  /** Starts the clock for a piece of work. */
  public static ProgressBar open(String title) {
    return open(title, DELAY, ProgressScreen::find);
  }

  /** Does work that cannot tell how far it has come, under a bar that counts the seconds. */
  public static <T> T during(String title, Supplier<T> work) {
    try (var bar = open(title)) {
      bar.update("", 0);
      return work.get();
    }
  }

  static ProgressBar open(String title, Duration delay, Supplier<@Nullable ProgressScreen> screen) {
    boolean visible = !MUTED.get() && SCREEN_TAKEN.compareAndSet(false, true);
    var bar = new ProgressBar(title, visible);
    if (visible) {
      var unused =
          PAINTER.schedule(() -> bar.paint(delay, screen), delay.toNanos(), TimeUnit.NANOSECONDS);
    }
    return bar;
  }

  /** Silences the bars that the calling thread opens, as befits work that nobody asked for. */
  public static void muteThisThread() {
    MUTED.set(true);
  }

  /**
   * Notes how far the work has come. Any thread may call this, as often as it likes.
   *
   * @param fraction the share of the work that is done, from 0 to 1
   */
  public void update(String stage, double fraction) {
    step = new Step(stage, fraction);
  }

  /** Removes the bar, and returns once it is gone. */
  @Override
  public void close() {
    if (holdsScreen.getAndSet(false)) {
      closed.countDown();
      if (painting) {
        cleared.join();
      }
      SCREEN_TAKEN.set(false);
    }
  }

  private void paint(Duration delay, Supplier<@Nullable ProgressScreen> screens) {
    try {
      if (closed.getCount() == 0) {
        return;
      }
      painting = true;
      ProgressScreen screen = screens.get();
      if (screen == null || closed.getCount() == 0) {
        return;
      }
      long start = System.nanoTime() - delay.toNanos();
      do {
        Step now = step;
        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
        String stage = now.stage().isEmpty() || now.stage().equals(title) ? "" : ": " + now.stage();
        int percent = (int) (100 * Math.max(0, Math.min(1, now.fraction())));
        screen.draw(title + stage + " (" + seconds + " s)", percent);
      } while (!closed.await(REDRAW_MILLIS, TimeUnit.MILLISECONDS));
      screen.clear();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      cleared.complete(true);
    }
  }
}
