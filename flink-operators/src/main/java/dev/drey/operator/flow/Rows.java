package dev.drey.operator.flow;

import dev.drey.operator.row.RowLayout;
import dev.drey.row.Embedding;
import org.apache.flink.api.java.DataSet;

/**
 * A {@code DataSet} of embeddings with their layout.
 *
 * @param single whether one task holds them all
 */
public record Rows(DataSet<Embedding> data, RowLayout layout, boolean single) {
  /** Rows that are spread over all tasks. */
  public Rows(DataSet<Embedding> data, RowLayout layout) {
    this(data, layout, false);
  }
}
