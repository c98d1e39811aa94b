package dev.drey.csv.layout;

import dev.drey.csv.cell.ColumnSurvey;
import dev.drey.csv.text.Dialect;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.FileStart.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Recognises files that hold nothing but the ends of an edge, and perhaps its weight, on each line.
 */
final class EdgeLists {
  private EdgeLists() {}

  /**
   * Makes up the header that the file lacks.
   *
   * @param onlyCandidate whether no other file could hold the graph's edges. Only then are pairs of
   *     words taken for edges, and never in a file that is called CSV and may have an unknown
   *     header.
   */
  static Optional<Header> header(FileStart file, HeaderSearch search, boolean onlyCandidate) {
    List<Line> rows = file.lines().stream().filter(line -> !line.isComment()).toList();
    if (file.lines().get(0).text().startsWith("%%MatrixMarket")) {
      return Optional.empty(); // Its first row gives the matrix's size, and is no edge.
    } else if (rows.isEmpty()) {
      return onlyCandidate
          ? Optional.of(made(file, file.lines().get(0), ' ', 2, search))
          : Optional.empty();
    }
    boolean wordsAllowed =
        onlyCandidate
            && (file.lines().get(0).isComment()
                || !file.file().name().matches("(?i).*\\.[ctp]sv.*"));
    for (char delimiter : search.delimiters()) {
      List<String> first = search.cells(rows.get(0), delimiter);
      if (first.size() < 2) {
        continue;
      }
      boolean numbers = isPairOfIntegers(first);
      boolean words =
          wordsAllowed
              && (first.size() == 2 || (first.size() == 3 && ColumnSurvey.looksTyped(first.get(2))))
              && rows.stream()
                  .map(row -> search.cells(row, delimiter))
                  .allMatch(cells -> cells.size() == first.size())
              && !(rows.size() > 1 && isPairOfIntegers(search.cells(rows.get(1), delimiter)));
      if ((numbers || words) && !FileNames.saysVertices(FileNames.table(file.file()))) {
        // Numbers hold no spaces, so tabs and spaces may take turns between them.
        return Optional.of(
            made(
                file,
                rows.get(0),
                numbers && delimiter == '\t' && first.size() <= 3 ? ' ' : delimiter,
                first.size(),
                search));
      }
    }
    return Optional.empty();
  }

  static Optional<String> remark(FileStart file) {
    return file.lines().stream()
        .filter(
            line -> line.isComment() && line.text().toLowerCase(Locale.ROOT).contains("undirected"))
        .findFirst()
        .map(
            line ->
                file.file().name()
                    + ": each undirected edge is stored once, so match it without an arrow");
  }

  private static Header made(
      FileStart file, Line first, char delimiter, int width, HeaderSearch search) {
    List<String> names = new ArrayList<>(List.of("src", "dst"));
    IntStream.range(2, width)
        .forEach(column -> names.add(column == 2 ? "weight" : "column" + (column + 1)));
    List<Line> above = file.lines().subList(0, file.lines().indexOf(first));
    if (!above.isEmpty()) {
      Line comment = above.get(above.size() - 1);
      List<String> cells = search.cells(new Line(0, 0, 0, comment.text().substring(1)), delimiter);
      if (cells.size() == width && PlainNames.ends(cells).isPresent()) {
        return new Header(file, first, cells, dialect(delimiter), Header.Style.PLAIN);
      }
    }
    return new Header(file, first, names, dialect(delimiter), Header.Style.PLAIN);
  }

  private static Dialect dialect(char delimiter) {
    return new Dialect(delimiter, '"', true, false, true);
  }

  private static boolean isPairOfIntegers(List<String> cells) {
    return cells.size() >= 2 && cells.get(0).matches("-?\\d+") && cells.get(1).matches("-?\\d+");
  }
}
