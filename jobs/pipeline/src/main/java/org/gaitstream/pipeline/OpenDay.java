package org.gaitstream.pipeline;

import org.gaitstream.core.days.Day;
import org.gaitstream.core.days.Page;

/**
 * The state of a day that can still be added to.
 *
 * @param part tells this tally from any earlier one of the same day, of which nothing is remembered
 * @param touchedMs when it was last added to, on the wall clock
 */
record OpenDay(Page page, String part, Day day, long touchedMs) {}
