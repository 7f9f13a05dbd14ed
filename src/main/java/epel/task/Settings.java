package epel.task;

/** What a run needs besides its problem and its method. */
public record Settings(long seed, int threads) {}
