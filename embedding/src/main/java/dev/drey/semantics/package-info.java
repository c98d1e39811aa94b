/**
 * What Cypher's values mean: their types, how they compare, how they add up and how they print.
 * Values are plain Java objects, which {@link dev.drey.semantics.ValueType} lists.
 */
package dev.drey.semantics;
