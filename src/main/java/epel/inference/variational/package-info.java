/** Variational Bayes. */
@NullMarked
package epel.inference.variational;

import org.jspecify.annotations.NullMarked;
