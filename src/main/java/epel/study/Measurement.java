package epel.study;

/**
 * One finished run.
 *
 * @param replicate counted from 1
 * @param seconds the wall-clock time of the whole fit
 * @param count its cross-match count against the replicate's gold standard
 */
record Measurement(Rung rung, int replicate, double seconds, int count) {}
