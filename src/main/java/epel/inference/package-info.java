/** Priors, EPEL, its refinement to the exact posterior, and the methods it is compared with. */
@NullMarked
package epel.inference;

import org.jspecify.annotations.NullMarked;
