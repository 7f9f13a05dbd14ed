package epel.task;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use and then kept. A failure is not kept, so a retry starts afresh. */
public final class Lazy<T> implements Supplier<T> {
  private @Nullable Supplier<T> source;
  private @Nullable T value;

  /** A value that {@code source} will compute. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public synchronized T get() {
    if (source != null) {
      value = source.get();
      // Lets go of all that the computation needed, such as a pool of draws.
      source = null;
    }
    return Objects.requireNonNull(value);
  }
}
