package dev.drey.planner.logical;

import dev.drey.planner.expr.Variable;
import dev.drey.planner.expr.Variables;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that has passed every check that needs no data. */
public sealed interface BoundStatement {

  /** Whether a query is run, shown, or run and shown with what really happened. */
  enum Mode {
    RUN,
    EXPLAIN,
    PROFILE
  }

  /**
   * @param columns empty if the query only writes
   * @param warnings labels, types and properties that the graph lacks, each with the nearest name
   */
  record Query(
      LogicalPlan plan,
      List<ResultColumn> columns,
      Variables variables,
      Mode mode,
      List<String> warnings)
      implements BoundStatement {}

  record ResultColumn(String name, Variable variable) {}

  /**
   * @param name null to have one made from the label and property
   */
  record CreateIndex(@Nullable String name, String label, String property, boolean ifNotExists)
      implements BoundStatement {}

  record DropIndex(String name, boolean ifExists) implements BoundStatement {}

  record ShowIndexes() implements BoundStatement {}
}
