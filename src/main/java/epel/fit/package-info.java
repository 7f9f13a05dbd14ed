/** A model, a prior and a method put together: what the facade hands to users. */
@NullMarked
package epel.fit;

import org.jspecify.annotations.NullMarked;
