/** Every reason to doubt a model or a fit, each with its threshold and its warning. */
@NullMarked
package epel.model.checks;

import org.jspecify.annotations.NullMarked;
