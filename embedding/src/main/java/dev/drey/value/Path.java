package dev.drey.value;

import java.io.Serializable;
import java.util.List;

/**
 * A path in a query's result.
 *
 * @param vertices from the start of the path to its end
 * @param edges edge {@code i} joins vertices {@code i} and {@code i + 1}, in either direction
 */
public record Path(List<Vertex> vertices, List<Edge> edges) implements Serializable {
  /** Copies the lists. There must be one more vertex than there are edges. */
  public Path {
    if (vertices.size() != edges.size() + 1) {
      throw new IllegalArgumentException("A path has one more vertex than it has edges");
    }
    vertices = List.copyOf(vertices);
    edges = List.copyOf(edges);
  }
}
