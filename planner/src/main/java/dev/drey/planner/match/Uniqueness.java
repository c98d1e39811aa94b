package dev.drey.planner.match;

import dev.drey.graph.GraphSchema;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.pattern.PatternEdge;
import dev.drey.planner.pattern.QueryGraph;
import dev.drey.planner.pattern.Repetition;
import dev.drey.planner.pattern.Selection;
import dev.drey.planner.physical.Hop;
import dev.drey.planner.physical.VertexSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns matching semantics into predicates, leaving out the pairs that lie in different tables. */
final class Uniqueness {
  private Uniqueness() {}

  static List<Expr> predicates(
      QueryGraph pattern,
      Function<PatternEdge, Hop> hops,
      Function<Variable, VertexSet> sets,
      @Nullable GraphSchema schema) {
    List<Expr> predicates = new ArrayList<>();
    if (pattern.semantics().distinctEdges()) {
      List<PatternEdge> edges =
          pattern.edges().stream()
              .filter(edge -> edge.selection() instanceof Selection.All)
              .toList();
      List<Set<Integer>> tables =
          edges.stream().map(edge -> tables(hops.apply(edge), schema)).toList();
      for (int i = 0; i < edges.size(); i++) {
        for (int j = 0; j < i; j++) {
          if (schema == null
              ? mayShareType(edges.get(i), edges.get(j))
              : !Collections.disjoint(tables.get(i), tables.get(j))) {
            predicates.add(
                new Expr.DisjointEdges(edges.get(j).variable(), edges.get(i).variable()));
          }
        }
      }
    }
    if (pattern.semantics().distinctVertices()) {
      predicates.addAll(distinctVertices(pattern, sets));
    }
    return predicates;
  }

  private static List<Expr> distinctVertices(
      QueryGraph pattern, Function<Variable, VertexSet> sets) {
    List<Expr> predicates = new ArrayList<>();
    List<Expr.Chain> chains = new ArrayList<>();
    Set<Variable> mayCoincide = new HashSet<>();
    for (PatternEdge edge : pattern.edges()) {
      Repetition repetition = edge.repetition();
      if (repetition != null
          && (repetition.min() == 0 || repetition.selection() instanceof Selection.All)) {
        chains.add(new Expr.Chain(edge.left(), edge.variable(), edge.right()));
        if (repetition.min() == 0) {
          mayCoincide.addAll(List.of(edge.left(), edge.right()));
        }
      }
    }
    // Plain inequalities prune early. The check over whole chains has the last word.
    List<Variable> vertices = pattern.vertices();
    for (int i = 0; i < vertices.size(); i++) {
      for (int j = 0; j < i; j++) {
        Variable first = vertices.get(j);
        Variable second = vertices.get(i);
        if (!(mayCoincide.contains(first) && mayCoincide.contains(second))
            && mayShareTable(sets.apply(first), sets.apply(second))) {
          predicates.add(new Expr.Binary(Expr.BinaryOperation.NOT_EQUAL, first, second));
        }
      }
    }
    if (!chains.isEmpty()) {
      predicates.add(new Expr.DistinctVertices(vertices, chains));
    }
    return predicates;
  }

  private static Set<Integer> tables(Hop hop, @Nullable GraphSchema schema) {
    return schema == null
        ? Set.of()
        : hop.legs(schema).stream().map(leg -> leg.table().number()).collect(Collectors.toSet());
  }

  private static boolean mayShareType(PatternEdge first, PatternEdge second) {
    return first.types().isEmpty()
        || second.types().isEmpty()
        || !Collections.disjoint(first.types(), second.types());
  }

  private static boolean mayShareTable(VertexSet first, VertexSet second) {
    return first.tables() == null
        || second.tables() == null
        || !Collections.disjoint(first.tables(), second.tables());
  }
}
