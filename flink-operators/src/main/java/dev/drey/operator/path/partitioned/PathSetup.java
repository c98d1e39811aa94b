package dev.drey.operator.path.partitioned;

import dev.drey.operator.chain.TaskSetup;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.row.RowLayout;
import java.io.Serializable;

/**
 * What every function of a path dataflow is shipped with.
 *
 * @param input the layout of the rows for which paths are sought
 */
record PathSetup(TaskSetup task, Goal goal, RowLayout input) implements Serializable {}
