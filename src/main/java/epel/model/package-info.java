/** What a model is, as the user states it and once it has been checked. */
@NullMarked
package epel.model;

import org.jspecify.annotations.NullMarked;
