package dev.drey.planner.pattern;

import java.io.Serializable;

/** What may occur twice within one path. */
public record PathMode(boolean distinctEdges, Vertices vertices) implements Serializable {
  public static final PathMode WALK = new PathMode(false, Vertices.MAY_REPEAT);
  public static final PathMode TRAIL = new PathMode(true, Vertices.MAY_REPEAT);
  public static final PathMode ACYCLIC = new PathMode(true, Vertices.DISTINCT);

  public enum Vertices {
    MAY_REPEAT,
    /** No vertex repeats, but the path may end where it starts. */
    DISTINCT_BUT_ENDS,
    DISTINCT
  }
}
