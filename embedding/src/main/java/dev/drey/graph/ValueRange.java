package dev.drey.graph;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The values from {@code low} to {@code high} in Cypher's comparison, both included. A null bound
 * is open. It only narrows what is read: whoever asks still tests each row.
 */
public record ValueRange(@Nullable Object low, @Nullable Object high) implements Serializable {}
