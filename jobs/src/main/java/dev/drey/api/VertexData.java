package dev.drey.api;

import java.util.Map;
import java.util.Set;

/**
 * A vertex for {@link Drey#fromDataSets}.
 *
 * @param id a number or a string that edges refer to. Queries see it only if it is also a property.
 * @param labels any number of them
 * @param properties numbers, strings, booleans, {@code java.time} values, or lists of those
 */
public record VertexData(Object id, Set<String> labels, Map<String, ?> properties) {}
