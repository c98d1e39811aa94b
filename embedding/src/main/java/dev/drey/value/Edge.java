package dev.drey.value;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * An edge in a query's result.
 *
 * @param id identifies the edge within its graph, as {@code id(e)} does
 * @param type the edge's one type
 * @param source the id of the vertex at which the edge starts
 * @param target the id of the vertex at which the edge ends
 * @param properties sorted by key, and without null values
 */
public record Edge(long id, String type, long source, long target, Map<String, Object> properties)
    implements Serializable {
  /** Copies the properties. */
  public Edge {
    properties = Collections.unmodifiableMap(new TreeMap<>(properties));
  }
}
