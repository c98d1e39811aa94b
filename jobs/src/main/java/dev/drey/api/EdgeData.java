package dev.drey.api;

import java.util.Map;

/**
 * An edge for {@link Drey#fromDataSets}.
 *
 * @param source the id of the vertex at which it starts
 * @param target the id of the vertex at which it ends
 * @param type its one type
 * @param properties numbers, strings, booleans, {@code java.time} values, or lists of those
 */
public record EdgeData(Object source, Object target, String type, Map<String, ?> properties) {}
