package dev.drey.graph;

import java.io.Serializable;

/** An edge while a query runs. Its ends and properties stay in the store until they are read. */
public record EdgeRef(long id) implements Serializable {}
