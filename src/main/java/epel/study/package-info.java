/** The paper's experiment: how close each method comes to the exact posterior in a given time. */
@NullMarked
package epel.study;

import org.jspecify.annotations.NullMarked;
