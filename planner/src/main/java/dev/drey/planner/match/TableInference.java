package dev.drey.planner.match;

import static java.util.Objects.requireNonNull;

import dev.drey.graph.GraphSchema;
import dev.drey.graph.Table;
import dev.drey.graph.VertexTable;
import dev.drey.planner.cost.Estimator;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.pattern.Direction;
import dev.drey.planner.pattern.PatternEdge;
import dev.drey.planner.pattern.QueryGraph;
import dev.drey.planner.physical.Hop;
import dev.drey.planner.physical.VertexSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Narrows each vertex of a pattern to the tables that its labels and all its edges allow. */
final class TableInference {
  private TableInference() {}

  static Map<Variable, VertexSet> infer(QueryGraph pattern, Estimator known) {
    GraphSchema schema = known.schema();
    Map<Variable, VertexSet> sets = new HashMap<>();
    for (Variable vertex : pattern.vertices()) {
      Expr labels =
          Exprs.and(
              pattern.predicates().stream()
                  .filter(each -> VertexSet.testsOnlyLabels(each, vertex))
                  .toList());
      VertexSet labelled = new VertexSet(labels, null);
      sets.put(
          vertex,
          schema == null
              ? labelled
              : new VertexSet(
                  labels,
                  known.tablesOf(vertex).stream()
                      .filter(table -> labelled.admits((VertexTable) table))
                      .map(Table::number)
                      .collect(Collectors.toSet())));
    }
    for (boolean changed = schema != null; changed; ) {
      changed = false;
      for (PatternEdge edge : pattern.edges()) {
        changed |= narrow(edge, edge.left(), edge.direction(), sets, requireNonNull(schema));
        changed |= narrow(edge, edge.right(), edge.direction().reversed(), sets, schema);
      }
    }
    return sets;
  }

  /** Drops the tables at the other end that the edge cannot reach from {@code from}. */
  private static boolean narrow(
      PatternEdge edge,
      Variable from,
      Direction direction,
      Map<Variable, VertexSet> sets,
      GraphSchema schema) {
    List<Hop.Leg> legs =
        new Hop(VertexSet.ANY, edge.types(), direction, VertexSet.ANY).legs(schema);
    Set<Integer> start = tables(sets, from);
    Set<Integer> reached = step(start, legs);
    if (edge.repetition() != null) {
      for (boolean grew = true; grew; ) {
        grew = reached.addAll(step(reached, legs));
      }
      if (edge.repetition().min() == 0) {
        reached.addAll(start);
      }
    }
    return tables(sets, edge.opposite(from)).retainAll(reached);
  }

  private static Set<Integer> step(Set<Integer> tables, List<Hop.Leg> legs) {
    return legs.stream()
        .filter(leg -> tables.contains(leg.near().table()))
        .map(leg -> leg.far().table())
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Set<Integer> tables(Map<Variable, VertexSet> sets, Variable vertex) {
    return requireNonNull(requireNonNull(sets.get(vertex)).tables());
  }
}
