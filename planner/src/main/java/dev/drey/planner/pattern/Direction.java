package dev.drey.planner.pattern;

/** Which way an edge is followed from a vertex. */
public enum Direction {
  OUT,
  IN,
  /** Either way. A self-loop is followed once. */
  BOTH;

  public Direction reversed() {
    return this == BOTH ? BOTH : this == OUT ? IN : OUT;
  }
}
