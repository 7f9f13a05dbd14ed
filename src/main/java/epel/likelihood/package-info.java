/** The empirical likelihood: the solve for the multiplier, and its derivatives. */
@NullMarked
package epel.likelihood;

import org.jspecify.annotations.NullMarked;
