/** Recognises the layout of a graph's files, and works out the meaning of each column. */
package dev.drey.csv.layout;
