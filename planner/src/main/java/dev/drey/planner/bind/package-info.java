/**
 * Resolves the names of a syntax tree, makes every check that needs no data, and lowers the clauses
 * to a logical plan. {@link dev.drey.planner.bind.Frontend} is the way in.
 *
 * <p>Every variable is assigned once. {@code WITH a AS b} therefore only changes which names are in
 * scope, and a variable belongs to an outer query exactly if it is older than the subquery.
 */
package dev.drey.planner.bind;
