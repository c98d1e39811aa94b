package dev.drey.cypher.ast;

import org.jspecify.annotations.Nullable;

/** {@code (variable:Label {key: value} WHERE condition)}, all parts optional. */
public record VertexPattern(
    @Nullable Name variable,
    @Nullable Labels labels,
    @Nullable Expression properties,
    @Nullable Expression where,
    int at) {

  public static VertexPattern anonymous(int at) {
    return new VertexPattern(null, null, null, null, at);
  }

  /** Whether it matches every vertex. */
  public boolean isUnconstrained() {
    return labels == null && properties == null && where == null;
  }
}
