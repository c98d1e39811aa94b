package dev.drey.cypher.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Vertices with an edge between each and the next.
 *
 * @param mode null if none is written
 * @param selector null to match every path
 */
public record PathPattern(
    @Nullable Name variable,
    List<VertexPattern> vertices,
    List<EdgePattern> edges,
    @Nullable Mode mode,
    @Nullable Selector selector,
    int at) {

  public enum Mode {
    WALK,
    TRAIL,
    SIMPLE,
    ACYCLIC
  }

  /** Which of the paths between two ends are wanted. */
  public sealed interface Selector {}

  public record Shortest(Expression count) implements Selector {}

  public record AllShortest() implements Selector {}

  /**
   * {@code shortestPath} or {@code allShortestPaths}, which choose among the paths that pass {@code
   * WHERE}.
   */
  public record ShortestPassing(boolean all) implements Selector {}

  public record Cheapest(
      Expression count, Expression cost, @Nullable Name total, @Nullable Estimate estimate)
      implements Selector {}

  public record Estimate(Name vertex, Expression bound) {}

  public PathPattern named(@Nullable Name name) {
    return new PathPattern(name, vertices, edges, mode, selector, at);
  }

  public PathPattern selecting(@Nullable Selector chosen) {
    return new PathPattern(variable, vertices, edges, mode, chosen, at);
  }
}
