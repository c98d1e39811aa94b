package dev.drey.csv.mapping;

import dev.drey.csv.cell.ListSyntax;
import dev.drey.csv.text.Row;
import dev.drey.semantics.ValueText;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a vertex gets its labels.
 *
 * @param fixed those of every row
 * @param capitalises whether {@code city} in a column means {@code City}
 * @param fallback those of a row that would have none
 */
public record LabelColumns(
    Set<String> fixed,
    List<Integer> columns,
    ListSyntax syntax,
    boolean capitalises,
    Set<String> fallback)
    implements Serializable {
  public static LabelColumns of(Set<String> fixed) {
    return new LabelColumns(fixed, List.of(), new ListSyntax(';', false), false, Set.of());
  }

  Set<String> read(Row row, RowContext context) {
    if (columns.isEmpty()) {
      return fixed.isEmpty() ? fallback : fixed;
    }
    String text =
        columns.size() == 1
            ? row.text(columns.get(0))
            : columns.stream()
                .map(row::text)
                .collect(Collectors.joining(String.valueOf(syntax.delimiter())));
    return context.labels(text, () -> parse(text));
  }

  private Set<String> parse(String text) {
    Set<String> labels = new HashSet<>(fixed);
    for (String item : syntax.split(text)) {
      String label = item.strip();
      if (!label.isEmpty()) {
        labels.add(
            capitalises ? Character.toUpperCase(label.charAt(0)) + label.substring(1) : label);
      }
    }
    return labels.isEmpty() ? fallback : Set.copyOf(labels);
  }

  String describe() {
    Set<String> names = new TreeSet<>(fixed.isEmpty() && columns.isEmpty() ? fallback : fixed);
    return Stream.concat(
            names.stream().map(ValueText::name),
            columns.stream().map(column -> "<column " + (column + 1) + ">"))
        .map(name -> ":" + name)
        .collect(Collectors.joining());
  }
}
