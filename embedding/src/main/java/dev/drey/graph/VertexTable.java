package dev.drey.graph;

import java.util.Map;
import java.util.Set;

/**
 * Vertices that began with the same labels.
 *
 * @param labels the labels that every row has
 * @param partialLabels the labels that only some rows have, with how many. Setting or removing a
 *     label moves it here, so that no vertex changes its table and id.
 */
public record VertexTable(
    int number,
    Set<String> labels,
    Map<String, Long> partialLabels,
    long rowLimit,
    long count,
    Map<String, PropertyStatistics> properties)
    implements Table {}
