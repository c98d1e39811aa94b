/**
 * Executes {@link dev.drey.planner.physical.Operator.FindPaths}. {@code search} holds what paths
 * mean and how they rank; {@code replicated} and {@code partitioned} are the two ways to find them.
 */
package dev.drey.operator.path;
