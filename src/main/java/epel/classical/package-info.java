/** Classical empirical likelihood: the maximum, profile intervals and ratio tests. */
@NullMarked
package epel.classical;

import org.jspecify.annotations.NullMarked;
