package dev.drey.planner.expr;

import java.io.Serializable;
import java.util.List;

/**
 * One aggregate of a group.
 *
 * @param function the lower-case name
 * @param arguments empty for {@code count(*)}
 * @param order the order in which the rows must reach the function. The binder leaves it empty, and
 *     the planner fills it in from the {@code ORDER BY} and {@code UNWIND} clauses upstream.
 */
public record Aggregation(
    Variable result, String function, boolean distinct, List<Expr> arguments, List<SortKey> order)
    implements Serializable {}
