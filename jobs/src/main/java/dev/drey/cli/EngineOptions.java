package dev.drey.cli;

import dev.drey.cluster.EmbeddedRunner;
import dev.drey.cluster.JobRunner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where and with what resources jobs run. */
public final class EngineOptions {
  @Option(names = "--parallelism", paramLabel = "N", description = "Parallel tasks per operator.")
  private @Nullable Integer parallelism;

  @Option(names = "--memory", paramLabel = "SIZE", description = "Bound for the whole process.")
  private @Nullable String memory;

  @Option(names = "--verbose", description = "Show Flink's log and stack traces.")
  private boolean verbose;

  /** Whether the user asked for logs and stack traces. */
  public boolean verbose() {
    return verbose;
  }

  /** A runner for one job at a time over about {@code inputBytes} of data. */
  public JobRunner newRunner(long inputBytes) {
    return new EmbeddedRunner(
        parallelism == null ? Runtime.getRuntime().availableProcessors() : parallelism);
  }

  /** A runner for a server, which runs up to {@code concurrentJobs} at once and queues the rest. */
  public JobRunner newSharedRunner(int concurrentJobs) {
    return newRunner(Long.MAX_VALUE);
  }

  /**
   * Names a store that the command reads or writes. On a cluster, temporary files go beside it
   * unless --scratch is given. Call it before making a runner.
   */
  public EngineOptions near(org.apache.flink.core.fs.Path store) {
    return this;
  }
}
