package epel.study;

/** One method at one effort on one setup: a point of the chart, measured once in each replicate. */
record Rung(Setup setup, Contender method, int effort) {}
