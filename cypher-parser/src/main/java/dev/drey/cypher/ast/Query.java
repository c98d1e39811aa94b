package dev.drey.cypher.ast;

import java.util.List;

/**
 * One sequence of clauses, or the union of several.
 *
 * @param distinct whether the branches are joined by {@code UNION} rather than {@code UNION ALL}
 */
public record Query(List<List<Clause>> branches, boolean distinct) {
  public static Query of(List<Clause> clauses) {
    return new Query(List.of(clauses), false);
  }
}
