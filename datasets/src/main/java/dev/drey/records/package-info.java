/**
 * Vertices and edges as their source names them, before they have a place in a store. This is all
 * that the readers of files and the loader know of each other.
 */
package dev.drey.records;
