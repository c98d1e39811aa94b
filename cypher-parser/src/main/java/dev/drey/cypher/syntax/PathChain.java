package dev.drey.cypher.syntax;

import dev.drey.cypher.SyntaxException;
import dev.drey.cypher.ast.EdgePattern;
import dev.drey.cypher.ast.Expression;
import dev.drey.cypher.ast.PathPattern;
import dev.drey.cypher.ast.VertexPattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the vertices, edges and groups of a path from left to right. */
final class PathChain {
  private final List<VertexPattern> vertices = new ArrayList<>();
  private final List<EdgePattern> edges = new ArrayList<>();

  void add(VertexPattern vertex) {
    if (endsWithVertex()) {
      throw SyntaxException.invalid(
          "UnexpectedSyntax", "Expected a relationship or a comma before this node", vertex.at());
    }
    vertices.add(vertex);
  }

  /** Adds an edge, after an anonymous vertex if none is written. */
  void add(EdgePattern edge) {
    endWithVertex(edge.at());
    edges.add(edge);
  }

  /** Adds {@code (body WHERE where)}, repeated if it has a quantifier. */
  void addGroup(
      PathChain body, EdgePattern.@Nullable Repeat quantifier, @Nullable Expression where, int at) {
    body.endWithVertex(at);
    if (quantifier == null) {
      addInPlace(body, where);
      return;
    }
    if (body.edges.size() != 1 || body.edges.get(0).repeat() != null) {
      throw SyntaxException.unsupported(
          "RepeatedPattern", "Only a pattern of one relationship can be repeated", at);
    }
    EdgePattern.Repeat repeat =
        new EdgePattern.Repeat(
            quantifier.min(),
            quantifier.max(),
            body.vertices.get(0),
            body.vertices.get(1),
            quantifier.once());
    add(body.edges.get(0).repeated(repeat, where));
  }

  /** The same pattern read from right to left. Its edges must not be repeated. */
  PathChain reversed() {
    PathChain reversed = new PathChain();
    vertices.forEach(vertex -> reversed.vertices.add(0, vertex));
    edges.forEach(edge -> reversed.edges.add(0, edge.reversed()));
    return reversed;
  }

  PathPattern build(
      PathPattern.@Nullable Mode mode, PathPattern.@Nullable Selector selector, int at) {
    endWithVertex(at);
    return new PathPattern(null, List.copyOf(vertices), List.copyOf(edges), mode, selector, at);
  }

  private void addInPlace(PathChain body, @Nullable Expression where) {
    if (where != null) {
      throw SyntaxException.unsupported(
          "WhereInParentheses",
          "WHERE needs a quantifier after these parentheses; or move it after the pattern",
          where.at());
    }
    add(body.vertices.get(0));
    edges.addAll(body.edges);
    vertices.addAll(body.vertices.subList(1, body.vertices.size()));
  }

  private void endWithVertex(int at) {
    if (!endsWithVertex()) {
      vertices.add(VertexPattern.anonymous(at));
    }
  }

  private boolean endsWithVertex() {
    return vertices.size() > edges.size();
  }
}
