package dev.drey.csv.layout;

import dev.drey.csv.cell.BadValue;
import dev.drey.csv.mapping.ColumnMapping;
import dev.drey.csv.text.Row;
import dev.drey.csv.text.RowScanner;
import dev.drey.csv.text.Split;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Files that are read under one header, before its columns are given a meaning.
 *
 * @param name what the files' names have in common
 * @param given the labels or the type from the command line; null if the files were found instead
 * @param ofEdges null unless the command line says which it is
 */
record Sheet(
    String name,
    Header header,
    List<Split> bodies,
    @Nullable List<String> given,
    @Nullable Boolean ofEdges) {
  private static final int SAMPLE_ROWS = 50;

  /** Checks what the header says against what the command line does. */
  void requireKind(boolean edges) {
    if (ofEdges != null && ofEdges != edges) {
      throw header.error(
          edges
              ? "these are edges, but they were given with --nodes"
              : "there are no columns for the ends of edges");
    }
  }

  Set<String> givenLabels() {
    return given == null ? Set.of() : Set.copyOf(given);
  }

  @Nullable String givenType() {
    return given == null || given.isEmpty() ? null : given.get(0);
  }

  /** Shows the first rows that are whole. The import itself reports those that are not. */
  static void sample(List<Split> bodies, int width, int maxFieldBytes, Consumer<Row> action) {
    int left = SAMPLE_ROWS;
    for (int i = 0; i < bodies.size() && left > 0; i++) {
      try (RowScanner scanner = new RowScanner(bodies.get(i), maxFieldBytes)) {
        for (Row row = scanner.next(); row != null && left-- > 0; row = scanner.next()) {
          try {
            row.requireWellFormed();
            ColumnMapping.requireWidth(row, width);
            action.accept(row);
          } catch (BadValue broken) {
            continue;
          }
        }
      }
    }
  }
}
