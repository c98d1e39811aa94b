package dev.drey.api;

/** What may occur more than once in one match of a {@code MATCH} clause. */
public enum Semantics {
  /** The language's own: {@link #DISTINCT_EDGES} in Cypher, {@link #HOMOMORPHISM} in PGQL. */
  DEFAULT,
  /** Vertices and edges may repeat. */
  HOMOMORPHISM,
  /** Vertices may repeat, edges may not. */
  DISTINCT_EDGES,
  /** Edges may repeat, vertices may not. */
  DISTINCT_VERTICES,
  /** Neither may repeat. */
  ISOMORPHISM
}
