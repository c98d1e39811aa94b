/**
 * Turns the text of one field into a value, by a declared type or by one inferred from all rows.
 */
package dev.drey.csv.cell;
