package dev.drey.operator.path.replicated;

import dev.drey.graph.Ids;
import dev.drey.operator.adjacency.Adjacency;
import dev.drey.operator.adjacency.Neighbours;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.EdgeRules;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.path.search.PathCost;
import dev.drey.operator.path.search.PathEnds;
import dev.drey.operator.path.search.PathOutput;
import dev.drey.operator.row.Frame;
import dev.drey.planner.pattern.PathMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.accumulators.LongCounter;

/** Lists every path, holding only the current one. Its stack is on the heap, so depth is free. */
public final class DepthFirst implements Step {
  private final Goal goal;
  private final Task task;
  private final PathEnds ends;
  private final Neighbours neighbours;
  private final EdgeRules rules;
  private final PathOutput output;
  private final LongCounter relaxations;
  private final int min;
  private final int max;
  private final PathMode mode;

  private final boolean tracksVertices;
  private final List<Cursor> cursors = new ArrayList<>();
  private final IdStack usedVertices = new IdStack();
  private final IdStack usedEdges = new IdStack();
  private long[] edges = new long[16];

  public DepthFirst(Goal goal, Task task, Step next) {
    this.goal = goal;
    this.task = task;
    ends = new PathEnds(goal, task);
    neighbours = task.neighbours(goal.op().hop());
    rules = new EdgeRules(goal, task);
    output = new PathOutput(goal, next);
    relaxations = task.counter(goal.relaxationCounter());
    min = goal.min();
    max = goal.max();
    mode = goal.mode();
    tracksVertices = goal.distinctVertices();
  }

  @Override
  public boolean accept(Frame row) {
    if (ends.isHopeless(row)) {
      return true;
    }
    long origin = ends.origin(row);
    long target = ends.target(row);
    if (min == 0 && ends.endsAt(origin, target) && !output.emit(row, origin, 0)) {
      return false;
    }
    rules.bind(row);
    return max == 0 || walk(row, origin, target);
  }

  private boolean walk(Frame row, long origin, long target) {
    int depth = 0;
    enter(0, origin, target);
    while (depth >= 0) {
      Cursor cursor = cursors.get(depth);
      if (!cursor.advance()) {
        leave(depth--);
        continue;
      }
      task.checkCancelled();
      relaxations.add(1L);
      long edge = cursor.edge;
      long vertex = cursor.neighbour;
      int hops = depth + 1;
      boolean matches = hops >= min && ends.endsAt(vertex, target);
      if ((hops == max && !matches)
          || (mode.distinctEdges() && usedEdges.contains(edge))
          || rules.cost(edge) == PathCost.BLOCKED) {
        continue;
      }
      boolean revisits = tracksVertices && usedVertices.contains(vertex);
      if (revisits && !goal.mayRevisit(vertex == origin)) {
        continue;
      }
      edges[depth] = edge;
      if (matches && !output.emit(row, vertex, edges, hops, hops)) {
        usedVertices.truncate(0);
        usedEdges.truncate(0);
        return false;
      }
      if (hops < max && !revisits) {
        enter(++depth, vertex, target);
      }
    }
    return true;
  }

  private void enter(int depth, long vertex, long target) {
    if (depth == cursors.size()) {
      cursors.add(new Cursor());
      edges = depth < edges.length ? edges : Arrays.copyOf(edges, 2 * depth);
    }
    long only = depth + 1 == max ? target : PathEnds.ANYWHERE;
    cursors.get(depth).open(neighbours.of(Ids.table(vertex)), (int) Ids.row(vertex), only);
    if (tracksVertices) {
      usedVertices.push(vertex);
    }
    if (mode.distinctEdges() && depth > 0) {
      usedEdges.push(edges[depth - 1]);
    }
  }

  private void leave(int depth) {
    if (tracksVertices) {
      usedVertices.truncate(depth);
    }
    if (mode.distinctEdges() && depth > 0) {
      usedEdges.truncate(depth - 1);
    }
  }

  /** A place among the edges of one vertex. */
  private static final class Cursor {
    long edge;
    long neighbour;
    private Adjacency[] lists = {};
    private int row;
    private long only;
    private int list;
    private int position;
    private int end;

    /** Starts before the first edge, or before the first that leads to {@code onlyTo}. */
    void open(Adjacency[] edgeLists, int vertexRow, long onlyTo) {
      lists = edgeLists;
      row = vertexRow;
      only = onlyTo;
      list = -1;
      position = 0;
      end = 0;
    }

    boolean advance() {
      while (position == end) {
        if (++list >= lists.length) {
          return false;
        }
        Adjacency next = lists[list];
        position = next.start(row);
        end = next.end(row);
        if (only != PathEnds.ANYWHERE) {
          int wanted = (int) Ids.row(only);
          position = next.seek(position, end, wanted);
          boolean rightTable = next.neighbourTable() == Ids.table(only);
          end = rightTable ? next.gallop(position, end, wanted + 1) : position;
        }
      }
      edge = lists[list].edge(position);
      neighbour = lists[list].neighbour(position++);
      return true;
    }
  }
}
