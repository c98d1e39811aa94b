package dev.drey.graph;

import java.io.Serializable;

/** An index on one property of the vertices with one label. */
public record IndexDefinition(String name, String label, String property) implements Serializable {}
