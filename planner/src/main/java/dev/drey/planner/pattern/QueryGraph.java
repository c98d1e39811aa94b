package dev.drey.planner.pattern;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import java.io.Serializable;
import java.util.List;

/**
 * What one {@code MATCH} looks for.
 *
 * @param vertices each vertex once. Those that the input rows already hold must not be null.
 * @param edges each with a new variable. An edge that is already bound gets a new one too, and a
 *     predicate that the two are equal.
 * @param predicates labels, inline properties and the conjuncts of {@code WHERE}
 */
public record QueryGraph(
    List<Variable> vertices,
    List<PatternEdge> edges,
    List<Expr> predicates,
    MatchSemantics semantics)
    implements Serializable {}
