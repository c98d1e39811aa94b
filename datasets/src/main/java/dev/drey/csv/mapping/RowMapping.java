package dev.drey.csv.mapping;

import dev.drey.csv.text.Row;
import dev.drey.records.EdgeRecord;
import dev.drey.records.VertexRecord;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What the rows of a table mean. A row may give a vertex, edges, or both. A row that is broken
 * gives nothing, and throws {@link dev.drey.csv.cell.BadValue}.
 */
public interface RowMapping extends Serializable {
  /** The type of edges for which the input names none. */
  String DEFAULT_TYPE = "EDGE";

  boolean givesVertices();

  /** Whether a row may give an edge whose type is {@code wanted}. */
  boolean givesEdges(Predicate<String> wanted);

  /** The id space of the vertices. */
  String space();

  /** Whether several rows may make up one vertex. */
  default boolean mergesVertices() {
    return false;
  }

  /** Whether several rows may make up one edge. */
  default boolean mergesEdges() {
    return false;
  }

  void vertices(Row row, RowContext context, Consumer<VertexRecord> out);

  void edges(Row row, RowContext context, Consumer<EdgeRecord> out);

  /** The labels, types and columns, for the user. */
  String describe();
}
