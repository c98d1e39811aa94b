package dev.drey.operator.expression;

import dev.drey.function.Elements;
import dev.drey.graph.EdgeRef;
import dev.drey.graph.GraphReader;
import dev.drey.graph.PathRef;
import dev.drey.graph.VertexRef;
import dev.drey.value.Edge;
import dev.drey.value.Path;
import dev.drey.value.Vertex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns the references inside a value into the vertices, edges and paths of a result. A deleted
 * element has no labels and no properties.
 */
public final class Entities {
  private final Elements elements;

  /** For one thread, which keeps the columns open between values. */
  public Entities(GraphReader graph) {
    elements = new Elements(graph);
  }

  /** Resolves a single value. An instance is quicker for many. */
  public static @Nullable Object resolve(@Nullable Object value, GraphReader graph) {
    return isPlain(value) ? value : new Entities(graph).resolve(value);
  }

  public @Nullable Object resolve(@Nullable Object value) {
    if (isPlain(value)) {
      return value;
    } else if (value instanceof VertexRef vertex) {
      return vertex(vertex);
    } else if (value instanceof EdgeRef edge) {
      return edge(edge);
    } else if (value instanceof PathRef path) {
      return new Path(
          path.vertices().stream().map(this::vertex).toList(),
          path.edges().stream().map(this::edge).toList());
    } else if (value instanceof List<?> list) {
      return list.stream().map(this::resolve).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> resolved = new LinkedHashMap<>();
      map.forEach((key, item) -> resolved.put(key, resolve(item)));
      return resolved;
    }
    return value;
  }

  private static boolean isPlain(@Nullable Object value) {
    return value == null || value instanceof Number || value instanceof String;
  }

  private Vertex vertex(VertexRef vertex) {
    long id = vertex.id();
    return elements.isLive(id)
        ? new Vertex(id, Set.copyOf(elements.labels(id)), elements.properties(id))
        : new Vertex(id, Set.of(), Map.of());
  }

  private Edge edge(EdgeRef edge) {
    long id = edge.id();
    Map<String, Object> properties = elements.isLive(id) ? elements.properties(id) : Map.of();
    return new Edge(id, elements.type(id), elements.source(id), elements.target(id), properties);
  }
}
