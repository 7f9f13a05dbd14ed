/** Text to expressions, in R's syntax. */
@NullMarked
package epel.formula.syntax;

import org.jspecify.annotations.NullMarked;
