package epel.inference;

/** A way to compute a posterior, with its settings. */
public interface Method {
  /** Computes the posterior of the run's problem. */
  Result run(Run run);
}
