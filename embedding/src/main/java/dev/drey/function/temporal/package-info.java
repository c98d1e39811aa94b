/**
 * Makes, parses, truncates and takes apart temporal values. What is invalid throws {@link
 * java.time.DateTimeException}, and the caller adds where it came from.
 */
package dev.drey.function.temporal;
