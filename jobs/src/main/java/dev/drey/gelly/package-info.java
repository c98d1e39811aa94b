/** Gelly's algorithms as procedures that Cypher can call. */
package dev.drey.gelly;
