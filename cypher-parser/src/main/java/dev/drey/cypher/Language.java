package dev.drey.cypher;

/** The query languages. Both are parsed into the same tree. */
public enum Language {
  CYPHER,
  PGQL
}
