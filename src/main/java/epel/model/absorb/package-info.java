/** Fixed effects and controls, taken out of the columns so that they cost no constraints. */
@NullMarked
package epel.model.absorb;

import org.jspecify.annotations.NullMarked;
