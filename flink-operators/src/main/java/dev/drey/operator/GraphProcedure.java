package dev.drey.operator;

import dev.drey.graph.GraphReader;
import dev.drey.operator.flow.Flow;
import dev.drey.operator.flow.Flows;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.expr.Variables;
import dev.drey.procedure.Procedure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A procedure that is a dataflow over the whole graph, such as PageRank. It runs once per call in a
 * statement, and its arguments must be constants.
 */
public interface GraphProcedure extends Procedure {

  /**
   * Adds the procedure to a job.
   *
   * @param job gives the graph's vertices and edges, and variables to hold them
   * @param outputs one variable for each output of the signature
   * @return rows that hold all of {@code outputs}
   */
  Flow run(
      Flows job, Variables variables, List<@Nullable Object> arguments, List<Variable> outputs);

  @Override
  default boolean coversGraph() {
    return true;
  }

  @Override
  default Iterable<List<@Nullable Object>> call(
      List<@Nullable Object> arguments, GraphReader graph) {
    throw new IllegalStateException(
        signature().name() + " is a dataflow, and is not called for a row");
  }
}
