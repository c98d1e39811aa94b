package dev.drey.value;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A vertex in a query's result.
 *
 * @param id identifies the vertex within its graph, as {@code id(v)} does
 * @param labels sorted by name
 * @param properties sorted by key, and without null values
 */
public record Vertex(long id, Set<String> labels, Map<String, Object> properties)
    implements Serializable {
  /** Copies the labels and the properties. */
  public Vertex {
    labels = Collections.unmodifiableSet(new TreeSet<>(labels));
    properties = Collections.unmodifiableMap(new TreeMap<>(properties));
  }
}
