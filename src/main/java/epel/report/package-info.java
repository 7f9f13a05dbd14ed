/** Summaries as aligned text, HTML, Markdown, LaTeX and CSV. */
@NullMarked
package epel.report;

import org.jspecify.annotations.NullMarked;
