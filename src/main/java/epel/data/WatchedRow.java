package epel.data;

import org.jspecify.annotations.Nullable;

/**
 * A row that may prove not to be an observation.
 *
 * @param index its place among the rows below the header, counted from 0
 * @param label the statistic that it names, if any
 */
record WatchedRow(int index, Row row, @Nullable SummaryLabel label) {}
