/** Expectation propagation: on a shared pool of solves, by hand, and as published. */
@NullMarked
package epel.inference.ep;

import org.jspecify.annotations.NullMarked;
