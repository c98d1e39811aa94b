package dev.drey.csv.layout;

import dev.drey.csv.ReadOptions;
import dev.drey.csv.cell.ColumnSurvey;
import dev.drey.csv.layout.Header.Style;
import dev.drey.csv.text.Dialect;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.FileStart.Line;
import dev.drey.error.ErrorKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds a file's header and delimiter: the line and the split that give the most names. */
final class HeaderSearch {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
  private static final int MAX_LINES_ABOVE = 30;
  private static final int MAX_HEADER_LINES = 8;

  private final ReadOptions options;

  HeaderSearch(ReadOptions options) {
    this.options = options;
    for (char mark :
        new char[] {options.quote(), Objects.requireNonNullElse(options.delimiter(), ',')}) {
      if (mark > 127
          || mark == '\n'
          || mark == '\r'
          || Objects.equals(options.delimiter(), options.quote())) {
        throw ErrorKind.USAGE_ERROR.error(
            "InvalidOption",
            "--delimiter and --quote take two different ASCII characters other than line ends.");
      }
    }
  }

  List<Character> delimiters() {
    return options.delimiter() == null ? DELIMITERS : List.of(options.delimiter());
  }

  char quote() {
    return options.quote();
  }

  Optional<Header> find(FileStart start) {
    Header best = null;
    List<Line> lines = start.lines();
    for (int i = 0, tried = 0; i < lines.size() && tried < MAX_LINES_ABOVE; i++) {
      if (lines.get(i).text().matches("[#%]( .*)?")) {
        continue;
      }
      tried++;
      Line line = joinQuoted(lines, i);
      for (char delimiter : delimiters()) {
        List<String> cells = cells(line, delimiter);
        Optional<Style> style = Style.of(cells);
        boolean sentence =
            delimiter == ' '
                && options.delimiter() == null
                && PlainNames.ends(cells.stream().limit(2).toList()).isEmpty();
        if (style.isPresent()
            && !sentence
            && !followsRows(lines, i, delimiter, cells.size())
            && (best == null || names(cells) > names(best.cells()))) {
          best = header(start, line, delimiter, style.get());
        }
      }
      if (best != null && names(best.cells()) >= widthOfRows(best)) {
        break;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Takes the first line for a header of neo4j-admin, whose files need not have ids. */
  Header assume(FileStart start) {
    return header(start, start.lines().get(0), delimiters().get(0), Style.NEO4J);
  }

  private Header header(FileStart start, Line line, char delimiter, Style style) {
    // neo4j-admin trims nothing, but where the header is padded, so are the rows.
    boolean padded = line.text().contains(delimiter + " ") || line.text().endsWith(" ");
    boolean trims = style != Style.NEO4J || padded || options.trimStrings() || delimiter == ' ';
    return new Header(
        start,
        line,
        cells(line, delimiter),
        new Dialect(delimiter, options.quote(), trims, options.backslashQuotes(), false),
        style);
  }

  /**
   * A line such as {@code ID,2041} above the real header is narrower than the rows, or holds
   * numbers.
   */
  private long widthOfRows(Header header) {
    if (header.cells().size() == 1 || header.cells().stream().anyMatch(ColumnSurvey::looksTyped)) {
      return Long.MAX_VALUE;
    }
    List<Line> lines = header.start().lines();
    return names(
        cells(
            lines.get(Math.min(lines.size() - 1, MAX_LINES_ABOVE)), header.dialect().delimiter()));
  }

  /**
   * Right below two full rows, a field such as {@code id} is data, under a header that is not
   * known.
   */
  private boolean followsRows(List<Line> lines, int index, char delimiter, int width) {
    return index >= 2
        && width >= 2
        && lines.get(index - 2).number() + 2 == lines.get(index).number()
        && lines.subList(index - 2, index).stream()
            .allMatch(line -> !line.isComment() && names(cells(line, delimiter)) == width);
  }

  List<String> cells(Line line, char delimiter) {
    List<String> cells = new ArrayList<>();
    for (String cell :
        delimiter == options.quote() ? List.<String>of() : line.cells(delimiter, options.quote())) {
      String last = cells.isEmpty() ? "" : cells.get(cells.size() - 1);
      if (last.matches("[^{]*:[^{]*\\{[^}]*")) { // Options in braces may hold the delimiter.
        cells.set(cells.size() - 1, last + delimiter + cell);
      } else {
        cells.add(cell);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  static long names(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The line with those after it, if it opens a quote that they close. */
  private Line joinQuoted(List<Line> lines, int index) {
    Line first = lines.get(index);
    StringBuilder text = new StringBuilder(first.text());
    for (int i = index; ; i++) {
      if (text.chars().filter(character -> character == options.quote()).count() % 2 == 0) {
        return new Line(first.number(), first.start(), lines.get(i).end(), text.toString());
      } else if (i + 1 == lines.size() || i - index == MAX_HEADER_LINES) {
        return first;
      }
      text.append("\n".repeat((int) (lines.get(i + 1).number() - lines.get(i).number())))
          .append(lines.get(i + 1).text());
    }
  }
}
