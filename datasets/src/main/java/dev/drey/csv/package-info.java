/**
 * Files to records. {@code text} finds rows in bytes, {@code cell} reads values from fields, {@code
 * layout} tells from the files what their columns mean, and {@code mapping} applies that to rows.
 */
package dev.drey.csv;
