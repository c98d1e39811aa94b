package dev.drey.operator.path.search;

import dev.drey.graph.EdgeRef;
import dev.drey.operator.chain.Step;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.pattern.Selection;
import dev.drey.planner.physical.Operator.FindPaths;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the paths that were found into their row, and pushes it on. */
public final class PathOutput {

  private final FindPaths op;
  private final boolean listsEdges;
  private final @Nullable Variable total;

  private final Step next;

  public PathOutput(Goal goal, Step next) {
    Selection.Cheapest cheapest = goal.cheapest();

    this.op = goal.op();
    this.listsEdges = goal.listsEdges();
    this.total = cheapest == null ? null : cheapest.total();
    this.next = next;
  }

  /** Pushes on a path that has no edges, or whose edges no one reads. */
  public boolean emit(Frame row, long end, long cost) {
    return emit(row, end, IdArrays.empty(), 0, cost);
  }

  /** Pushes on a path, given its first {@code hops} edges in the order of the search. */
  public boolean emit(Frame row, long end, long[] edges, int hops, long cost) {
    row.ids[op.to().slot()] = end;
    if (listsEdges) {
      EdgeRef[] list = new EdgeRef[hops];
      for (int i = 0; i < hops; i++) {
        list[op.backwards() ? hops - 1 - i : i] = new EdgeRef(edges[i]);
      }
      row.values[op.edges().slot()] = Arrays.asList(list);
    }
    if (total != null) {
      row.values[total.slot()] = PathCost.toValue(cost);
    }
    return next.accept(row);
  }

  public boolean emit(Frame row, long end, Route path) {
    return emit(row, end, path.edges(), path.edges().length, path.rank().cost());
  }

  /** Pushes on one heavier row for a number of paths whose edges no one reads. */
  public boolean emitMany(Frame row, long end, long cost, long paths) {
    long weight = row.weight;
    // A count that has stopped at the maximum makes this fail as an overflow.
    row.weight = Frame.times(weight, Frame.plus(paths, 1) - 1);
    boolean more = emit(row, end, cost);
    row.weight = weight;
    return more;
  }
}
