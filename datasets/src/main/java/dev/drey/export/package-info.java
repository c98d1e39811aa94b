/**
 * Writes a graph as CSV, in two parallel jobs. The first takes a census of the properties, which
 * gives the columns and shows what the layout cannot hold. The second writes the files.
 */
package dev.drey.export;
