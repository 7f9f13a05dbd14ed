/** Markov chains and their samplers. */
@NullMarked
package epel.inference.mcmc;

import org.jspecify.annotations.NullMarked;
