/** Average marginal effects: from a regression's variables to functions of its coefficients. */
@NullMarked
package epel.effects;

import org.jspecify.annotations.NullMarked;
