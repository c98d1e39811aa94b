package dev.drey.operator.expression;

import dev.drey.function.Elements;
import dev.drey.graph.Ids;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Evaluates {@link Expr.DistinctVertices}. */
final class VertexIsomorphism implements Evaluator.Condition {
  private final Elements elements;
  private final Chain[] chains;

  /** The variables that must differ. */
  private final Evaluator.Id[] vertices;

  /**
   * For each of {@link #vertices} and then each other end of a chain, the lowest one that empty
   * chains join it to.
   */
  private final int[] leaders;

  private final LongArrayList seen = new LongArrayList();

  private record Chain(int from, int to, Evaluator.Id start, Evaluator edges) {}

  VertexIsomorphism(Expr.DistinctVertices test, ExpressionCompiler compiler, Elements elements) {
    this.elements = elements;
    Set<Variable> variables = new LinkedHashSet<>(test.vertices());
    vertices = variables.stream().map(compiler::id).toArray(Evaluator.Id[]::new);
    test.chains().forEach(chain -> variables.addAll(List.of(chain.from(), chain.to())));
    List<Variable> positions = List.copyOf(variables);
    leaders = new int[positions.size()];
    chains =
        test.chains().stream()
            .map(
                chain ->
                    new Chain(
                        positions.indexOf(chain.from()),
                        positions.indexOf(chain.to()),
                        compiler.id(chain.from()),
                        compiler.value(chain.edges())))
            .toArray(Chain[]::new);
  }

  @Override
  public boolean holds(Frame frame) {
    seen.clear();
    Arrays.setAll(leaders, position -> position);
    for (Chain chain : chains) {
      if (chain.edges().evaluate(frame) instanceof List<?> edges) {
        if (edges.isEmpty()) {
          join(leaders[chain.from()], leaders[chain.to()]);
        }
        long vertex = chain.start().id(frame);
        for (int i = 0; i < edges.size() - 1; i++) {
          vertex = elements.opposite(GraphExpressions.asEdge(edges.get(i)).id(), vertex);
          if (!visit(vertex)) {
            return false;
          }
        }
      }
    }
    for (int i = 0; i < vertices.length; i++) {
      if (leaders[i] == i && !visit(vertices[i].id(frame))) {
        return false;
      }
    }
    return true;
  }

  private void join(int a, int b) {
    for (int i = 0; i < leaders.length; i++) {
      if (leaders[i] == Math.max(a, b)) {
        leaders[i] = Math.min(a, b);
      }
    }
  }

  private boolean visit(long vertex) {
    return vertex == Ids.NULL || (!seen.contains(vertex) && seen.add(vertex));
  }
}
