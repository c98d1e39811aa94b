/** The Cypher values that Java has no type for. They are immutable. */
package dev.drey.value;
