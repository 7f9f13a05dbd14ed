/** From a fitted regression to the numbers that its charts draw. */
@NullMarked
package epel.chart;

import org.jspecify.annotations.NullMarked;
