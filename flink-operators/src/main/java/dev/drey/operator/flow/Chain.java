package dev.drey.operator.flow;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.TaskSetup;
import dev.drey.operator.row.RowLayout;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stages that one Flink function runs, and the layout of the rows that come out of them. */
record Chain(TaskSetup setup, List<Stage> stages, RowLayout output, @Nullable String bytesCounter)
    implements Serializable {}
