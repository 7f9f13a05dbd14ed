package epel;

/**
 * The one exception that EPEL throws for input it cannot use. Its own message holds the cause and
 * the mend, because some notebook kernels hide nested causes.
 */
public final class EpelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message says what is wrong and how to mend it. */
  public EpelException(String message) {
    super(message);
  }

  /** Creates an exception that keeps its cause; the message must stand without it. */
  public EpelException(String message, Throwable cause) {
    super(message, cause);
  }
}
