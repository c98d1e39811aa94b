/**
 * Cypher queries inside your own Flink DataSet programs. Start with {@link dev.drey.api.Drey}.
 *
 * <p>A fault in a query is thrown at once as a {@link dev.drey.error.DreyException}. A fault that
 * only the data shows fails the Flink job, with such an exception among the causes.
 */
package dev.drey.api;
