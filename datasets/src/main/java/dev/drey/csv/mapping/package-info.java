/** Turns rows into vertex and edge records, once it is known what their columns mean. */
package dev.drey.csv.mapping;
