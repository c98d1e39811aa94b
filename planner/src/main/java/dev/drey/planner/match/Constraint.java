package dev.drey.planner.match;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import java.util.Set;

/** A predicate of a pattern, with the variables that must be bound before it can be tested. */
record Constraint(int number, Expr predicate, Set<Variable> variables, double selectivity) {}
