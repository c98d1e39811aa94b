package dev.drey.planner.pattern;

import java.io.Serializable;

/** Whether a vertex, and whether an edge, may occur twice within one {@code MATCH}. */
public record MatchSemantics(boolean distinctVertices, boolean distinctEdges)
    implements Serializable {
  public static final MatchSemantics CYPHER = new MatchSemantics(false, true);
  public static final MatchSemantics HOMOMORPHISM = new MatchSemantics(false, false);
}
