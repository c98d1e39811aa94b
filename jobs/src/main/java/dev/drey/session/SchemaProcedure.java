package dev.drey.session;

import dev.drey.graph.GraphReader;
import dev.drey.procedure.Procedure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The procedures that list the names in a graph. */
enum SchemaProcedure implements Procedure {
  LABELS("db.labels", "label"),
  TYPES("db.relationshipTypes", "relationshipType"),
  PROPERTY_KEYS("db.propertyKeys", "propertyKey");

  private final String procedureName;
  private final String output;

  SchemaProcedure(String procedureName, String output) {
    this.procedureName = procedureName;
    this.output = output;
  }

  @Override
  public Signature signature() {
    return new Signature(procedureName, List.of(), List.of(new Field(output, "STRING")));
  }

  @Override
  public Iterable<List<@Nullable Object>> call(
      List<@Nullable Object> arguments, GraphReader graph) {
    Set<String> names =
        switch (this) {
          case LABELS -> graph.schema().labels();
          case TYPES -> graph.schema().types();
          case PROPERTY_KEYS -> graph.schema().propertyKeys();
        };
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (String name : names) {
      rows.add(Collections.singletonList(name));
    }
    return rows;
  }
}
