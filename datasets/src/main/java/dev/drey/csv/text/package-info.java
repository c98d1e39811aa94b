/** Turns the bytes of a file, or of a split of it, into rows of fields. */
package dev.drey.csv.text;
