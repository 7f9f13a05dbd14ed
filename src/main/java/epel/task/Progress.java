package epel.task;

/** Hears how far a method has come. It may be called often, and from any thread. */
public interface Progress {
  /** Ignores every report. */
  Progress NONE = (stage, fraction) -> {};

  /** The stage under way, and the share of it that is done. */
  void report(String stage, double fraction);
}
