package dev.drey.graph;

import java.io.Serializable;

/** A vertex while a query runs. Its labels and properties stay in the store until they are read. */
public record VertexRef(long id) implements Serializable {}
