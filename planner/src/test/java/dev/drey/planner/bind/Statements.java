package dev.drey.planner.bind;

import dev.drey.graph.GraphSchema;
import dev.drey.planner.logical.BoundStatement;
import dev.drey.planner.logical.LogicalPlan;
import dev.drey.planner.logical.Plans;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Binds statements for tests. */
final class Statements {
  private Statements() {}

  static BoundStatement.Query bind(String text) {
    return bind(text, null);
  }

  static BoundStatement.Query bind(String text, GraphSchema schema) {
    return (BoundStatement.Query) Frontend.bind(Frontend.parse(text, null), context(schema));
  }

  static BindContext context(GraphSchema schema) {
    return new BindContext(schema, Map.of("one", 1), null, null, Map.of(), constant -> 1L);
  }

  /** The operators of one kind on the way from a plan's source to its end. */
  static <T extends LogicalPlan> List<T> operators(LogicalPlan plan, Class<T> kind) {
    List<T> found = new ArrayList<>();
    Plans.inputs(plan).forEach(input -> found.addAll(operators(input, kind)));
    if (kind.isInstance(plan)) {
      found.add(kind.cast(plan));
    }
    return found;
  }
}
