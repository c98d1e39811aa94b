package dev.drey.operator.expression;

import dev.drey.function.Elements;
import dev.drey.graph.EdgeTable;
import dev.drey.graph.GraphReader;
import dev.drey.graph.Ids;
import dev.drey.graph.Table;
import dev.drey.graph.VertexTable;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Whether a vertex has one label, or an edge that type. Mostly its table alone tells. */
final class LabelTest {
  private final GraphReader graph;
  private final Elements elements;
  private final String label;
  private final boolean[] tableHasIt;

  /** The tables in which the row matters: some are deleted, or only some have the label. */
  private final boolean[] dependsOnRow;

  private final @Nullable LongPredicate[] labelledRows;

  LabelTest(GraphReader graph, Elements elements, String label) {
    this.graph = graph;
    this.elements = elements;
    this.label = label;
    List<Table> tables = graph.schema().tables();
    tableHasIt = new boolean[tables.size()];
    dependsOnRow = new boolean[tables.size()];
    labelledRows = new LongPredicate[tables.size()];
    for (Table table : tables) {
      if (table instanceof VertexTable vertices) {
        tableHasIt[table.number()] = vertices.labels().contains(label);
        dependsOnRow[table.number()] =
            vertices.partialLabels().containsKey(label) || table.count() < table.rowLimit();
      } else {
        tableHasIt[table.number()] = ((EdgeTable) table).type().equals(label);
      }
    }
  }

  boolean test(long id) {
    int table = Ids.table(id);
    return dependsOnRow[table] ? testRow(table, id) : tableHasIt[table];
  }

  private boolean testRow(int table, long id) {
    elements.requireLive(id);
    if (tableHasIt[table]) {
      return true;
    }
    LongPredicate rows = labelledRows[table];
    if (rows == null) {
      rows = graph.labelledRows(table, label);
      labelledRows[table] = rows;
    }
    return rows.test(Ids.row(id));
  }
}
