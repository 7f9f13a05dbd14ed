/** What every method shares: the problem, its coordinates, the log posterior and a start. */
@NullMarked
package epel.inference;

import org.jspecify.annotations.NullMarked;
