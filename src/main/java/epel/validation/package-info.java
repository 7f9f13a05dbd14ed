/** Simulations that test the product as a whole: the stress test and the coverage study. */
@NullMarked
package epel.validation;

import org.jspecify.annotations.NullMarked;
