/** Normal distributions and weighted draws, with their summaries. */
@NullMarked
package epel.distribution;

import org.jspecify.annotations.NullMarked;
