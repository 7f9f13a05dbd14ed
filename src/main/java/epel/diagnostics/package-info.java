/** Measures of how far a set of draws can be trusted: ESS, R-hat, Pareto k and cross-match. */
@NullMarked
package epel.diagnostics;

import org.jspecify.annotations.NullMarked;
