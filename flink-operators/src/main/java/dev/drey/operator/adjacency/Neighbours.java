package dev.drey.operator.adjacency;

import dev.drey.graph.GraphReader;
import dev.drey.graph.Ids;
import dev.drey.planner.physical.Hop;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One task's view of the replicated edges of a hop. */
public final class Neighbours {
  private final List<Hop.Leg> legs;
  private final GraphReader graph;
  private final long replicateLimit;
  private final Adjacency[] @Nullable [] byTable;

  public Neighbours(Hop hop, GraphReader graph, long replicateLimit) {
    this.legs = hop.legs(graph.schema());
    this.graph = graph;
    this.replicateLimit = replicateLimit;
    this.byTable = new Adjacency[graph.schema().tables().size()][];
  }

  /** The lists that hold the edges of the vertices in a table. */
  public Adjacency[] of(int vertexTable) {
    Adjacency[] lists = byTable[vertexTable];
    return lists != null ? lists : load(vertexTable);
  }

  /** How many edges a vertex has. */
  public int degree(long vertex) {
    int row = (int) Ids.row(vertex);
    int degree = 0;
    for (Adjacency list : of(Ids.table(vertex))) {
      degree += list.end(row) - list.start(row);
    }
    return degree;
  }

  private Adjacency[] load(int vertexTable) {
    Adjacency[] lists =
        legs.stream()
            .filter(leg -> leg.near().table() == vertexTable)
            .map(leg -> AdjacencyCache.get(leg, graph, replicateLimit))
            .toArray(Adjacency[]::new);
    byTable[vertexTable] = lists;
    return lists;
  }
}
