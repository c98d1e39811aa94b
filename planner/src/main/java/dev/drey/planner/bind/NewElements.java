package dev.drey.planner.bind;

import dev.drey.cypher.ast.EdgePattern;
import dev.drey.cypher.ast.Expression;
import dev.drey.cypher.ast.Labels;
import dev.drey.cypher.ast.Name;
import dev.drey.cypher.ast.PathPattern;
import dev.drey.cypher.ast.VertexPattern;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.logical.Update;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the paths of {@code CREATE} and {@code MERGE} to the elements that must be made. */
final class NewElements {
  private static final Expr.MapOf NO_PROPERTIES = new Expr.MapOf(List.of(), List.of());

  private final Binding binding;
  private final Pipeline pipeline;
  private final boolean merging;
  private final List<Update.NewElement> elements = new ArrayList<>();
  private final Set<Variable> undirected = new HashSet<>();
  private final List<Name> pathNames = new ArrayList<>();

  NewElements(Binding binding, Pipeline pipeline, boolean merging) {
    this.binding = binding;
    this.pipeline = pipeline;
    this.merging = merging;
  }

  /** Each vertex before the edges that touch it. */
  List<Update.NewElement> elements() {
    return List.copyOf(elements);
  }

  /** The names of paths, which can be given variables once the elements exist. */
  List<Name> pathNames() {
    return pathNames;
  }

  /** Whether {@code MERGE} accepts this edge in either direction. */
  boolean isUndirected(Variable edge) {
    return undirected.contains(edge);
  }

  void add(PathPattern path) {
    if (path.selector() != null || path.mode() != null) {
      throw binding.syntaxError(
          "UnexpectedSyntax", "Only MATCH takes a path mode or selection", path.at());
    }
    Variable start = vertex(path.vertices().get(0), path.edges().isEmpty());
    List<Expr> edges = new ArrayList<>();
    Variable left = start;
    for (int i = 0; i < path.edges().size(); i++) {
      Variable right = vertex(path.vertices().get(i + 1), false);
      edges.add(edge(path.edges().get(i), left, right));
      left = right;
    }
    if (path.variable() != null) {
      pipeline.declare(path.variable(), new Expr.PathOf(start, edges));
      pathNames.add(path.variable());
    }
  }

  private Variable vertex(VertexPattern pattern, boolean alone) {
    Name name = pattern.variable();
    Variable bound = pipeline.boundVertex(name);
    if (name != null && bound != null) {
      if (alone || !pattern.isUnconstrained()) {
        throw binding.alreadyBound(name);
      }
      return bound;
    }
    refuseCondition(pattern.where());
    Set<String> labels = new LinkedHashSet<>();
    if (pattern.labels() != null) {
      pattern
          .labels()
          .conjunction()
          .orElseThrow(
              () ->
                  binding.syntaxError(
                      "UnexpectedSyntax",
                      "A new node takes plain labels, as in :A:B",
                      pattern.at()))
          .forEach(label -> labels.add(binding.names().write(GraphNames.Kind.LABEL, label.text())));
    }
    Expr properties = properties(pattern.properties());
    Variable vertex = declare(name, "v", Variable.Kind.VERTEX);
    elements.add(new Update.NewVertex(vertex, Collections.unmodifiableSet(labels), properties));
    return vertex;
  }

  private Variable edge(EdgePattern pattern, Variable left, Variable right) {
    Name name = pattern.variable();
    if (name != null && pipeline.scope().has(name.text())) {
      throw binding.alreadyBound(name);
    }
    if (pattern.repeat() != null) {
      throw binding.syntaxError(
          "CreatingVarLength", "A variable-length relationship cannot be created", pattern.at());
    }
    if (!(pattern.types() instanceof Labels.Named type)) {
      throw binding.syntaxError(
          "NoSingleRelationshipType",
          "A new relationship needs exactly one type, as in [:KNOWS]",
          pattern.at());
    }
    if (pattern.arrow() == EdgePattern.Arrow.EITHER && !merging) {
      throw binding.syntaxError(
          "RequiresDirectedRelationship",
          "A new relationship needs exactly one direction",
          pattern.at());
    }
    pattern.conditions().forEach(this::refuseCondition);
    Expr properties = properties(pattern.properties());
    Variable edge = declare(name, "e", Variable.Kind.EDGE);
    if (pattern.arrow() == EdgePattern.Arrow.EITHER) {
      undirected.add(edge);
    }
    boolean reversed = pattern.arrow() == EdgePattern.Arrow.LEFT;
    String typeName = binding.names().write(GraphNames.Kind.TYPE, type.name().text());
    elements.add(
        new Update.NewEdge(
            edge, reversed ? right : left, typeName, reversed ? left : right, properties));
    return edge;
  }

  private Variable declare(@Nullable Name name, String role, Variable.Kind kind) {
    Variable variable = binding.variable(name, role, kind);
    if (name != null) {
      pipeline.declare(name, variable);
    }
    return variable;
  }

  private Expr properties(@Nullable Expression properties) {
    if (merging) {
      ElementConditions.refuseParameter(binding, properties);
    }
    Expr map =
        properties == null
            ? NO_PROPERTIES
            : pipeline.expressions().bind(properties, StaticType.MAP);
    binding.names().writeKeys(map);
    return map;
  }

  private void refuseCondition(@Nullable Expression where) {
    if (where != null) {
      throw binding.syntaxError(
          "UnexpectedSyntax", "Only a pattern in MATCH can hold a WHERE", where.at());
    }
  }
}
