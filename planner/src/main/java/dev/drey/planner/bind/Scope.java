package dev.drey.planner.bind;

import dev.drey.cypher.ast.Name;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that an expression can use. A name stands for a variable or, like a path's name within
 * its own {@code MATCH}, for an expression.
 */
final class Scope {
  private final Map<String, Expr> names;

  /** The names of an enclosing query, which no {@code WITH} takes out of scope. */
  private final Map<String, Expr> lasting;

  Scope() {
    this(Map.of(), Map.of());
  }

  private Scope(Map<String, Expr> names, Map<String, Expr> lasting) {
    this.names = new LinkedHashMap<>(names);
    this.lasting = lasting;
  }

  @Nullable Expr find(String name) {
    return names.get(name);
  }

  boolean has(String name) {
    return names.containsKey(name);
  }

  void put(String name, Expr value) {
    names.put(name, value);
  }

  /** The names that the user wrote, in order of declaration. */
  List<String> names() {
    return names.keySet().stream().filter(name -> !Name.isGenerated(name)).toList();
  }

  /** The variables of an enclosing query, which are constant within this one. */
  Set<Variable> outerVariables() {
    return Exprs.freeVariables(lasting.values());
  }

  Scope copy() {
    return new Scope(names, lasting);
  }

  /** A copy with one more name, which hides any other of the same spelling. */
  Scope with(Name name, Expr value) {
    Scope extended = copy();
    extended.put(name.text(), value);
    return extended;
  }

  /** The scope of a subquery that sees all of these names throughout. */
  Scope nested() {
    return new Scope(names, new LinkedHashMap<>(names));
  }

  /** A copy of which a {@code WITH} keeps nothing, for a subquery to import from. */
  Scope detached() {
    return new Scope(names, Map.of());
  }

  /** What is left after a {@code WITH}, before its own names are added. */
  Scope cleared() {
    return new Scope(lasting, lasting);
  }
}
