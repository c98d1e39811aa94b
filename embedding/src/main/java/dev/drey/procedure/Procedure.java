package dev.drey.procedure;

import dev.drey.graph.GraphReader;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code CALL name(...) YIELD ...} runs. It is shipped to the workers and called there once
 * for each input row.
 */
public interface Procedure extends Serializable {
  Signature signature();

  /** Whether the procedure is a dataflow over the whole graph, and not called for each row. */
  default boolean coversGraph() {
    return false;
  }

  /** The result rows for one call, each with a value for every output. */
  Iterable<List<@Nullable Object>> call(List<@Nullable Object> arguments, GraphReader graph);

  /** A procedure's dotted name, what it takes and what it yields. */
  record Signature(String name, List<Field> inputs, List<Field> outputs) implements Serializable {}

  /** An input or output. {@code type} is a Cypher type name such as INTEGER, NODE, LIST or ANY. */
  record Field(String name, String type) implements Serializable {}
}
