package dev.drey.graph;

/** The type that all values of a column share, which decides how they are stored and read. */
public enum ColumnType {
  INTEGER,
  FLOAT,
  BOOLEAN,
  STRING,
  /** Lists, temporal values, points, or a mix of types. */
  ANY
}
