package dev.drey.engine;

import dev.drey.planner.Optimization;
import dev.drey.procedure.Procedure;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a statement is run.
 *
 * @param distinctVertices whether a vertex may not occur twice in a match; null for the language's
 *     default
 * @param distinctEdges the same for edges
 * @param replicateLimit the most bytes of adjacency that a task manager holds
 * @param procedures by name
 */
public record QueryOptions(
    @Nullable Boolean distinctVertices,
    @Nullable Boolean distinctEdges,
    long replicateLimit,
    Map<String, Procedure> procedures,
    Set<Optimization> disabled,
    boolean readOnly) {

  /** Replicates up to a third of this process's heap, which suits an embedded engine. */
  public static QueryOptions defaults() {
    return new QueryOptions(
        null, null, Runtime.getRuntime().maxMemory() / 3, Map.of(), Set.of(), false);
  }

  public QueryOptions withDistinctVertices(@Nullable Boolean distinct) {
    return new QueryOptions(
        distinct, distinctEdges, replicateLimit, procedures, disabled, readOnly);
  }

  public QueryOptions withDistinctEdges(@Nullable Boolean distinct) {
    return new QueryOptions(
        distinctVertices, distinct, replicateLimit, procedures, disabled, readOnly);
  }

  public QueryOptions withReplicateLimit(long bytes) {
    return new QueryOptions(distinctVertices, distinctEdges, bytes, procedures, disabled, readOnly);
  }

  public QueryOptions withProcedures(Map<String, Procedure> byName) {
    return new QueryOptions(
        distinctVertices, distinctEdges, replicateLimit, byName, disabled, readOnly);
  }

  public QueryOptions withDisabled(Set<Optimization> rules) {
    return new QueryOptions(
        distinctVertices, distinctEdges, replicateLimit, procedures, rules, readOnly);
  }

  public QueryOptions withReadOnly(boolean refusesWrites) {
    return new QueryOptions(
        distinctVertices, distinctEdges, replicateLimit, procedures, disabled, refusesWrites);
  }
}
