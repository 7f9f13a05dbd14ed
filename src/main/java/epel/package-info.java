/**
 * Bayesian empirical likelihood in one line. Start at {@link epel.Epel}.
 *
 * <p>This package is the whole public interface. Its subpackages are internal and may change.
 */
@NullMarked
package epel;

import org.jspecify.annotations.NullMarked;
