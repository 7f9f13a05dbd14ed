/** Turns users' files and the bundled data sets into tables. */
@NullMarked
package epel.data;

import org.jspecify.annotations.NullMarked;
