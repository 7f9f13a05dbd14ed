/** Priors, their defaults, and their conflicts with the data. */
@NullMarked
package epel.model.prior;

import org.jspecify.annotations.NullMarked;
