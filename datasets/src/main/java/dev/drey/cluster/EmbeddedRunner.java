package dev.drey.cluster;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.java.ExecutionEnvironment;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.fs.Path;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** Runs jobs on a Flink cluster inside this process. */
public final class EmbeddedRunner implements JobRunner {
  private final int parallelism;
  private final Scratch scratch = new Scratch(null);
  private final Semaphore turn = new Semaphore(1, true);
  private final CompletableFuture<MiniCluster> cluster;

  public EmbeddedRunner(int parallelism) {
    this(parallelism, 128L << 20);
  }

  public EmbeddedRunner(int parallelism, long managedBytes) {
    this.parallelism = parallelism;
    Configuration configuration = new Configuration();
    configuration.set(TaskManagerOptions.MANAGED_MEMORY_SIZE, new MemorySize(managedBytes));
    configuration.setString("rest.bind-address", "localhost");
    configuration.setString("jobmanager.bind-host", "localhost");
    cluster =
        CompletableFuture.supplyAsync(
            () -> {
              MiniCluster started =
                  new MiniCluster(
                      new MiniClusterConfiguration.Builder()
                          .setConfiguration(configuration)
                          .withRandomPorts()
                          .setNumSlotsPerTaskManager(parallelism)
                          .build());
              try {
                started.start();
              } catch (Exception e) {
                throw JobFailures.explain(e);
              }
              return started;
            });
  }

  @Override
  public ExecutionEnvironment newEnvironment() {
    return Environments.configure(new ExecutionEnvironment(new Configuration()), parallelism);
  }

  @Override
  public JobExecutionResult run(ExecutionEnvironment environment, String name) {
    turn.acquireUninterruptibly();
    try {
      JobGraph job = Environments.compile(environment, name);
      return cluster.get().executeJobBlocking(job);
    } catch (Exception e) {
      throw JobFailures.explain(e);
    } finally {
      turn.release();
    }
  }

  @Override
  public int parallelism() {
    return parallelism;
  }

  @Override
  public Path newScratchPath() {
    return scratch.newPath();
  }

  @Override
  public void close() {
    cluster.thenCompose(MiniCluster::closeAsync).join();
    scratch.close();
  }
}
