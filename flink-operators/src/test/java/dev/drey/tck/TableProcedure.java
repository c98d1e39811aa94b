package dev.drey.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static scala.jdk.javaapi.CollectionConverters.asJava;

import dev.drey.graph.GraphReader;
import dev.drey.procedure.Procedure;
import dev.drey.semantics.Comparisons;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.opencypher.tools.tck.api.CypherValueRecords;

/** A scenario's procedure: it yields the rows of a table whose inputs match its arguments. */
record TableProcedure(Signature signature, List<Map<String, Object>> rows) implements Procedure {
  private static final Pattern SIGNATURE = Pattern.compile("([\\w.]+)\\((.*)\\) :: \\((.*)\\)");
  private static final Pattern FIELD = Pattern.compile("(\\w+) :: (\\w+)");

  static TableProcedure of(String signature, CypherValueRecords table) {
    Matcher parts = SIGNATURE.matcher(signature.strip());
    assertThat(parts.matches()).as(signature).isTrue();
    return new TableProcedure(
        new Signature(parts.group(1), fields(parts.group(2)), fields(parts.group(3))),
        asJava(table.rows()).stream().map(TckValues::fromTck).toList());
  }

  @Override
  public Iterable<List<Object>> call(List<Object> arguments, GraphReader graph) {
    return rows.stream()
        .filter(row -> Comparisons.equivalent(cells(row, signature.inputs()), arguments))
        .map(row -> cells(row, signature.outputs()))
        .toList();
  }

  private static List<Object> cells(Map<String, Object> row, List<Field> fields) {
    return fields.stream().map(field -> row.get(field.name())).toList();
  }

  private static List<Field> fields(String text) {
    return FIELD
        .matcher(text)
        .results()
        .map(field -> new Field(field.group(1), field.group(2)))
        .toList();
  }
}
