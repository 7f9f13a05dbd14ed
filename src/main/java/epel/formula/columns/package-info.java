/** A table's columns as numbers or as groups, over its complete rows. */
@NullMarked
package epel.formula.columns;

import org.jspecify.annotations.NullMarked;
