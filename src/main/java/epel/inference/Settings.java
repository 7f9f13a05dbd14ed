package epel.inference;

/** What a run needs besides its problem and its method. */
public record Settings(long seed, int threads) {}
