/** Models and side information that the user wrote as a function. */
@NullMarked
package epel.model.custom;

import org.jspecify.annotations.NullMarked;
