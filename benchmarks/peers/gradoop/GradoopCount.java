import org.apache.flink.api.java.ExecutionEnvironment;
import org.apache.flink.configuration.Configuration;
import org.gradoop.flink.io.impl.csv.indexed.IndexedCSVDataSource;
import org.gradoop.flink.model.impl.epgm.LogicalGraph;
import org.gradoop.flink.model.impl.operators.matching.common.MatchStrategy;
import org.gradoop.flink.model.impl.operators.matching.common.query.QueryHandler;
import org.gradoop.flink.model.impl.operators.matching.common.statistics.GraphStatistics;
import org.gradoop.flink.model.impl.operators.matching.common.statistics.GraphStatisticsLocalFSReader;
import org.gradoop.flink.model.impl.operators.matching.single.cypher.planning.planner.greedy.GreedyPlanner;
import org.gradoop.flink.util.GradoopFlinkConfig;

/**
 * Prints the number of a pattern's matches, in the JSON that {@code drey query} prints. It counts
 * the planner's embeddings, which spares Gradoop from building a graph for each match.
 */
public final class GradoopCount {
  private static final long MAX_MANAGED_MEGABYTES = 5 << 10;

  private GradoopCount() {}

  /** The arguments are a graph, its statistics, a pattern and the parallelism. */
  public static void main(String[] args) {
    try {
      ExecutionEnvironment flink = ExecutionEnvironment.createLocalEnvironment(configuration());
      flink.setParallelism(Integer.parseInt(args[3]));
      LogicalGraph graph =
          new IndexedCSVDataSource(args[0], GradoopFlinkConfig.createConfig(flink))
              .getLogicalGraph();
      GraphStatistics statistics = GraphStatisticsLocalFSReader.read(args[1]);
      var planner =
          new GreedyPlanner<>(
              graph,
              new QueryHandler(args[2]),
              statistics,
              MatchStrategy.HOMOMORPHISM,
              MatchStrategy.ISOMORPHISM);
      long matches = planner.plan().getQueryPlan().execute().count();
      System.out.println("{\"rows\": [[" + matches + "]]}");
      System.exit(0);
    } catch (Exception | Error e) {
      e.printStackTrace();
      // After a failure, Flink's threads would keep the process alive.
      Runtime.getRuntime().halt(1);
    }
  }

  private static Configuration configuration() {
    long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
    Configuration configuration = new Configuration();
    configuration.setString(
        "taskmanager.memory.size", Math.min(MAX_MANAGED_MEGABYTES, heapMegabytes / 2) + "m");
    configuration.setString("taskmanager.network.memory.min", "512m");
    configuration.setString("heartbeat.timeout", "600000");
    for (String address : new String[] {"taskmanager.host", "rest.bind-address"}) {
      configuration.setString(address, "localhost");
    }
    return configuration;
  }
}
