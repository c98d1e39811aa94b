package dev.drey.csv.layout;

import dev.drey.csv.cell.BadValue;
import dev.drey.csv.mapping.PropertyColumns;
import dev.drey.csv.text.Dialect;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.FileStart.Line;
import dev.drey.csv.text.Split;
import dev.drey.error.DreyException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The line that names a table's columns. A bare edge list has one that is made up.
 *
 * @param cells trimmed, and without empty ones at the end
 */
record Header(FileStart start, Line line, List<String> cells, Dialect dialect, Style style) {
  private static final Pattern NEO4J_ROLE =
      Pattern.compile("(?is).*:(ID|START_ID|END_ID|LABEL|TYPE) ?(\\(.*\\))?(\\{.*})?");

  /** The layouts that are told by their headers. */
  enum Style {
    NEO4J("neo4j-admin"),
    NEPTUNE("Neptune"),
    PLAIN("plain tables");

    final String title;

    Style(String title) {
      this.title = title;
    }

    static Optional<Style> of(List<String> cells) {
      if (cells.stream()
          .anyMatch(cell -> cell.equalsIgnoreCase("~id") || cell.equalsIgnoreCase("~from"))) {
        return Optional.of(NEPTUNE);
      } else if (cells.stream().anyMatch(cell -> NEO4J_ROLE.matcher(cell).matches())) {
        return Optional.of(NEO4J);
      }
      return PlainNames.ends(cells).isPresent() || PlainNames.id(cells) >= 0
          ? Optional.of(PLAIN)
          : Optional.empty();
    }
  }

  Header withDelimiter(char delimiter) {
    return new Header(
        start,
        line,
        cells,
        new Dialect(
            delimiter,
            dialect.quote(),
            dialect.trims(),
            dialect.backslashQuotes(),
            dialect.comments()),
        style);
  }

  Split body() {
    return start.after(line, dialect);
  }

  boolean hasRows() {
    return start.lines().get(start.lines().size() - 1).end() > line.end();
  }

  /** The first column with this name in any letter case, or -1. */
  int indexOf(String name) {
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  DreyException error(String message) {
    return start.file().error(line.number(), "BadHeader", message);
  }

  /** Refuses two columns of one name and type, of which one would have to be dropped. */
  PropertyColumns properties(List<PropertyColumns.Entry> entries, boolean emptyStrings) {
    Set<List<String>> seen = new HashSet<>();
    for (PropertyColumns.Entry entry : entries) {
      if (!seen.add(List.of(entry.key(), entry.format().describe()))) {
        throw error("two columns are called " + BadValue.show(entry.key()));
      }
    }
    return new PropertyColumns(entries, emptyStrings);
  }
}
