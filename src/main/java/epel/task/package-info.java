/** Threads, random streams, progress and values computed on first use. */
@NullMarked
package epel.task;

import org.jspecify.annotations.NullMarked;
