package dev.drey.planner.bind;

import dev.drey.graph.GraphSchema;
import dev.drey.planner.expr.Expr;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notes the labels, types and properties that a statement uses, to warn of those the graph lacks.
 */
final class GraphNames {
  private static final int MOST_WARNINGS = 20;

  enum Kind {
    LABEL("label"),
    TYPE("relationship type"),
    PROPERTY("property");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }
  }

  private record Use(Kind kind, String name) {}

  private final Map<Kind, Set<String>> known = new EnumMap<>(Kind.class);
  private final Set<Use> missing = new LinkedHashSet<>();
  private final Set<Use> written = new HashSet<>();
  private final boolean ignoreCase;

  /**
   * @param ignoreCase whether a missing name stands for the only one that differs in case alone
   */
  GraphNames(@Nullable GraphSchema schema, boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    if (schema != null) {
      known.put(Kind.LABEL, schema.labels());
      known.put(Kind.TYPE, schema.types());
      known.put(Kind.PROPERTY, schema.propertyKeys());
    }
  }

  /** The name to look for in the graph. */
  String read(Kind kind, String name) {
    Set<String> names = known.get(kind);
    if (names == null || names.contains(name)) {
      return name;
    }
    if (ignoreCase) {
      List<String> alike = names.stream().filter(name::equalsIgnoreCase).toList();
      if (alike.size() == 1) {
        return alike.get(0);
      }
    }
    missing.add(new Use(kind, name));
    return name;
  }

  /** A name that the statement itself adds to the graph needs no warning. */
  String write(Kind kind, String name) {
    written.add(new Use(kind, name));
    return name;
  }

  /** Notes the keys of a map of properties that is written, as far as they are known. */
  void writeKeys(Expr map) {
    if (map instanceof Expr.MapOf entries) {
      entries.keys().forEach(key -> write(Kind.PROPERTY, key));
    } else if (map instanceof Expr.Literal literal
        && literal.value() instanceof Map<?, ?> entries) {
      entries.keySet().forEach(key -> write(Kind.PROPERTY, String.valueOf(key)));
    }
  }

  List<String> warnings() {
    return missing.stream()
        .filter(use -> !written.contains(use))
        .limit(MOST_WARNINGS)
        .map(this::warning)
        .toList();
  }

  private String warning(Use use) {
    String nearest =
        Spelling.nearest(use.name(), known.getOrDefault(use.kind(), Set.of()))
            .map(name -> "; the nearest is `" + name + "`")
            .orElse("");
    return "The graph has no " + use.kind().noun + " `" + use.name() + "`" + nearest;
  }
}
