package dev.drey.graph;

import java.io.Serializable;
import java.util.List;

/** A path while a query runs: edge {@code i} joins vertices {@code i} and {@code i + 1}. */
public record PathRef(List<VertexRef> vertices, List<EdgeRef> edges) implements Serializable {}
