package dev.drey.operator.path.replicated;

import dev.drey.graph.GraphSchema;
import dev.drey.graph.Ids;
import dev.drey.operator.adjacency.Adjacency;
import dev.drey.operator.adjacency.Neighbours;
import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.EdgeRules;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.path.search.PathCost;
import dev.drey.operator.row.Frame;
import java.util.Arrays;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.jspecify.annotations.Nullable;

/**
 * The replicated edges of a hop as searches see them: vertices numbered from 0, and the selector
 * and cost applied. Those are evaluated once for an edge, when a search first gets to it, and kept
 * until a row changes what they read.
 */
final class SearchGraph {
  // What the last call of load found: where each edge leads, its id and, if priced, its cost.
  int[] targets = new int[64];
  long[] edges = new long[64];
  long[] costs = new long[64];

  private final Task task;
  private final Neighbours neighbours;
  private final EdgeRules rules;
  private final LongCounter relaxations;
  private final int[] tables;

  /** By table: the number of its first vertex, or -1 if no edge of the hop touches it. */
  private final int[] firsts;

  private final int size;

  /** By table, list and position. */
  private final long[][] @Nullable [] prices;

  /** By vertex: the version of the rules under which its edges were priced. */
  private final int[] pricedIn;

  private int version;

  SearchGraph(Goal goal, Task task) {
    GraphSchema schema = task.graph().schema();
    this.task = task;
    neighbours = task.neighbours(goal.op().hop());
    rules = new EdgeRules(goal, task);
    relaxations = task.counter(goal.relaxationCounter());
    tables = goal.vertexTables(schema);
    firsts = new int[schema.tables().size()];
    Arrays.fill(firsts, -1);
    long vertices = 0;
    for (int table : tables) {
      firsts[table] = Math.toIntExact(vertices);
      vertices += schema.table(table).rowLimit();
    }
    size = Math.toIntExact(vertices);
    prices = new long[firsts.length][][];
    pricedIn = new int[rules.isTrivial() ? 0 : size];
  }

  void countRelaxations(long count) {
    relaxations.add(count);
  }

  void checkCancelled() {
    task.checkCancelled();
  }

  EdgeRules rules() {
    return rules;
  }

  /** Lets the selector and the cost read a row. */
  void bind(Frame row) {
    if (rules.bind(row)) {
      version++;
    }
  }

  /** Changes whenever what a search found earlier may no longer hold. */
  int version() {
    return version;
  }

  int size() {
    return size;
  }

  /** Whether a vertex has a number. If not, it has no edges. */
  boolean contains(long id) {
    return firsts[Ids.table(id)] >= 0;
  }

  int number(long id) {
    return firsts[Ids.table(id)] + (int) Ids.row(id);
  }

  long id(int vertex) {
    int table = tableOf(vertex);
    return Ids.of(table, vertex - firsts[table]);
  }

  /** How many edges a vertex has before the selector. */
  int degree(int vertex) {
    return neighbours.degree(id(vertex));
  }

  /** What one of the loaded edges costs. */
  long cost(int index) {
    return pricedIn.length == 0 ? 1 : costs[index];
  }

  /** Puts the selected edges of a vertex into the arrays, and returns their number. */
  int load(int vertex) {
    task.checkCancelled();
    int table = tableOf(vertex);
    int row = vertex - firsts[table];
    Adjacency[] lists = neighbours.of(table);
    long[] @Nullable [] known = pricedIn.length == 0 ? null : priced(vertex, table, lists);
    int count = 0;
    for (int i = 0; i < lists.length; i++) {
      count = append(lists[i], row, known == null ? null : known[i], count);
    }
    countRelaxations(count);
    return count;
  }

  private int append(Adjacency list, int row, long @Nullable [] listPrices, int from) {
    int start = list.start(row);
    int end = list.end(row);
    if (from + end - start > targets.length) {
      int length = Math.max(from + end - start, 2 * targets.length);
      targets = Arrays.copyOf(targets, length);
      edges = Arrays.copyOf(edges, length);
      costs = Arrays.copyOf(costs, length);
    }
    int first = firsts[list.neighbourTable()];
    int count = from;
    for (int position = start; position < end; position++) {
      if (listPrices != null) {
        if (listPrices[position] == PathCost.BLOCKED) {
          continue;
        }
        costs[count] = listPrices[position];
      }
      targets[count] = first + list.neighbourRow(position);
      edges[count++] = list.edge(position);
    }
    return count;
  }

  private long[][] priced(int vertex, int table, Adjacency[] lists) {
    long[][] known = prices[table];
    if (known == null) {
      known = Arrays.stream(lists).map(list -> new long[list.size()]).toArray(long[][]::new);
      prices[table] = known;
    }
    if (pricedIn[vertex] != version) {
      int row = vertex - firsts[table];
      for (int i = 0; i < lists.length; i++) {
        for (int position = lists[i].start(row); position < lists[i].end(row); position++) {
          known[i][position] = rules.cost(lists[i].edge(position));
        }
      }
      pricedIn[vertex] = version;
    }
    return known;
  }

  private int tableOf(int vertex) {
    int at = tables.length - 1;
    while (firsts[tables[at]] > vertex) {
      at--;
    }
    return tables[at];
  }
}
