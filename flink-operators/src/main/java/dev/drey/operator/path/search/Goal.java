package dev.drey.operator.path.search;

import dev.drey.graph.GraphSchema;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.pattern.Direction;
import dev.drey.planner.pattern.PathMode;
import dev.drey.planner.pattern.Repetition;
import dev.drey.planner.pattern.Selection;
import dev.drey.planner.physical.Operator.FindPaths;
import java.io.Serializable;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which paths an operator looks for, as it is shipped to the workers.
 *
 * @param listsEdges whether anything reads the paths' edges
 * @param relaxationCounter counts each time a path is tried with one more edge
 * @param retryCounter counts the searches whose batch ran out of memory
 */
public record Goal(
    FindPaths op,
    boolean listsEdges,
    String relaxationCounter,
    String superstepCounter,
    String retryCounter)
    implements Serializable {
  public static Goal of(FindPaths op, Set<Variable> needed, UnaryOperator<String> counterName) {

    return new Goal(
        op,
        needed.contains(op.edges()),
        counterName.apply("relaxations"),
        counterName.apply("supersteps"),
        counterName.apply("searches retried"));
  }

  public int min() {
    return op.repetition().min();
  }

  public int max() {
    return op.repetition().max();
  }

  public boolean isBounded() {
    return max() != Repetition.UNBOUNDED;
  }

  public PathMode mode() {
    return op.repetition().mode();
  }

  public boolean distinctVertices() {
    return mode().vertices() != PathMode.Vertices.MAY_REPEAT;
  }

  public boolean isUndirected() {
    return op.hop().direction() == Direction.BOTH;
  }

  /** Whether going out and straight back over one edge is possible, and must be prevented. */
  public boolean forbidsTurningBack() {
    return isUndirected() && mode().distinctEdges();
  }

  public Selection selection() {
    return op.repetition().selection();
  }

  public boolean selectsAll() {
    return selection() instanceof Selection.All;
  }

  /** The selection, if edges have costs. Otherwise each edge costs 1. */
  public Selection.@Nullable Cheapest cheapest() {
    return selection() instanceof Selection.Cheapest cheapest ? cheapest : null;
  }

  /** The estimate, if there is one and a target for it to aim at. */
  public Selection.@Nullable Estimate estimate() {
    Selection.Cheapest cheapest = cheapest();
    return cheapest != null && op.toBound() ? cheapest.estimate() : null;
  }

  /** How many paths are selected between two ends. With {@link #keepsTies}, how many lengths. */
  public int count() {
    if (selection() instanceof Selection.Shortest shortest) {
      return shortest.count();
    }
    return selection() instanceof Selection.Cheapest cheapest ? cheapest.count() : 1;
  }

  /** Whether all paths as short as the best one are selected. */
  public boolean keepsTies() {
    return selection() instanceof Selection.AllShortest;
  }

  /** Whether a breadth-first search, which visits each vertex once, finds the selected paths. */
  public boolean isBreadthFirst() {
    return selection() instanceof Selection.Reachable
        || (selection() instanceof Selection.Shortest && count() == 1 && min() <= 1);
  }

  /**
   * Whether the best walks between two vertices may repeat what the mode forbids. The very best
   * walk repeats nothing, unless it has to make up a number of hops or come back to its start.
   */
  public boolean bestWalksMayBreakMode(long origin, long target) {
    return !mode().equals(PathMode.WALK)
        && (count() > 1 || min() > 1 || (min() == 1 && origin == target));
  }

  /**
   * Where vertices are distinct, whether a path may take a last step to one that it has visited.
   */
  public boolean mayRevisit(boolean isOrigin) {
    return isOrigin && mode().vertices() == PathMode.Vertices.DISTINCT_BUT_ENDS;
  }

  /** The variables of the row that the selector and the cost read. */
  public Set<Variable> ruleVariables() {
    Set<Variable> read = new TreeSet<>(Exprs.freeVariables(op.repetition().filter()));
    Selection.Cheapest cheapest = cheapest();
    if (cheapest != null) {
      read.addAll(Exprs.freeVariables(cheapest.cost()));
    }
    read.remove(op.repetition().step());
    return read;
  }

  /** The tables whose vertices may have an edge of the hop, in ascending order. */
  public int[] vertexTables(GraphSchema schema) {
    return op.hop().legs(schema).stream()
        .flatMapToInt(leg -> IntStream.of(leg.near().table(), leg.far().table()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The variables that a row must keep while it waits for its paths. */
  public Set<Variable> inputVariables(Set<Variable> carried) {
    Set<Variable> variables = new TreeSet<>(carried);
    variables.addAll(op.reads());
    return variables;
  }
}
