package dev.drey.graph;

import java.io.Serializable;
import java.util.Map;

/** Edges of one type that lead from one vertex table to one vertex table. */
public record EdgeTable(
    int number,
    String type,
    End source,
    End target,
    long rowLimit,
    long count,
    Map<String, PropertyStatistics> properties)
    implements Table {

  /**
   * How the edges spread over the vertices at one of their ends. All figures are estimates.
   *
   * @param table the number of the vertex table
   * @param distinct how many vertices have such an edge
   * @param squaredDegrees the sum of the squares of the degrees, which measures skew
   * @param hubs the degrees of the few vertices with the most edges, by vertex id
   */
  public record End(int table, long distinct, double squaredDegrees, Map<Long, Long> hubs)
      implements Serializable {}
}
