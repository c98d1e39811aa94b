package dev.drey.tck;

import static java.util.Objects.requireNonNull;

import dev.drey.function.Elements;
import dev.drey.graph.GraphReader;
import dev.drey.graph.Ids;
import dev.drey.graph.Table;
import dev.drey.store.GraphStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.opencypher.tools.tck.api.CypherValueRecords;
import org.opencypher.tools.tck.constants.TCKQueries;

/**
 * Answers the five queries by which the TCK observes side effects, from the committed store itself.
 * That saves ten jobs in each scenario, and no fault of the engine can hide its own effects.
 */
final class StoreContents {
  private final Map<String, CypherValueRecords> answers = new HashMap<>();

  StoreContents(GraphStore store) {
    try (var lease = store.acquire()) {
      GraphReader graph = lease.snapshot().newReader();
      Elements elements = new Elements(graph);
      List<Long> vertices = liveIds(graph, graph.schema().vertexTables());
      List<Long> edges = liveIds(graph, graph.schema().edgeTables());
      put(TCKQueries.NODES_QUERY(), vertices.stream());
      put(TCKQueries.RELS_QUERY(), edges.stream());
      put(
          TCKQueries.LABELS_QUERY(),
          vertices.stream().flatMap(id -> elements.labels(id).stream()).distinct());
      answers.put(TCKQueries.NODE_PROPS_QUERY(), properties("nodeId", vertices, elements));
      answers.put(TCKQueries.REL_PROPS_QUERY(), properties("relId", edges, elements));
    }
  }

  CypherValueRecords answer(String query) {
    return requireNonNull(answers.get(query), query);
  }

  private void put(String query, Stream<?> values) {
    answers.put(query, TckValues.records(List.of("value"), values.map(List::of).toList()));
  }

  private static List<Long> liveIds(GraphReader graph, List<? extends Table> tables) {
    return tables.stream()
        .flatMap(
            table ->
                LongStream.range(0, table.rowLimit())
                    .filter(graph.liveRows(table.number()))
                    .mapToObj(row -> Ids.of(table.number(), row)))
        .toList();
  }

  private static CypherValueRecords properties(String idColumn, List<Long> ids, Elements elements) {
    List<List<?>> rows = new ArrayList<>();
    for (long id : ids) {
      elements.properties(id).forEach((key, value) -> rows.add(List.of(id, key, value)));
    }
    return TckValues.records(List.of(idColumn, "key", "value"), rows);
  }
}
