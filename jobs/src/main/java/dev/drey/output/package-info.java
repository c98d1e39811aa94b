/** Writes results as tables, CSV and JSON, to a stream or all-or-nothing to files. */
package dev.drey.output;
