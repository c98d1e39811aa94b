package dev.drey.output;

import dev.drey.semantics.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws a result as a table. Columns are sized a page of rows at a time, so that rows stream. Text
 * is cut only where the table would not fit, and numbers never are.
 */
final class TableWriter {
  private static final int PAGE_ROWS = 1000;
  private static final int PAGE_CHARACTERS = 4 << 20;
  private static final int NARROWEST = 6;

  private record Cell(String text, boolean number) {
    static Cell of(@Nullable Object value) {
      String text = "null".equals(value) ? ValueText.literal(value) : ValueText.plain(value);
      return new Cell(TerminalText.escape(text), value instanceof Number);
    }
  }

  private final Writer out;
  private final int maxWidth;
  private int[] widths = new int[0];

  TableWriter(Writer out, int maxWidth) {
    this.out = out;
    this.maxWidth = maxWidth;
  }

  void write(List<String> columns, Iterator<List<@Nullable Object>> rows) throws IOException {
    List<Cell> header = columns.stream().map(Cell::of).toList();
    do {
      List<List<Cell>> page = nextPage(rows);
      int[] fitted = fit(header, page);
      if (!Arrays.equals(fitted, widths)) {
        if (widths.length > 0) {
          rule("└┴┘");
        }
        widths = fitted;
        rule("┌┬┐");
        line(header);
        rule("├┼┤");
      }
      for (List<Cell> row : page) {
        line(row);
      }
    } while (rows.hasNext());
    rule("└┴┘");
  }

  private static List<List<Cell>> nextPage(Iterator<List<@Nullable Object>> rows) {
    List<List<Cell>> page = new ArrayList<>();
    long characters = 0;
    while (page.size() < PAGE_ROWS && characters < PAGE_CHARACTERS && rows.hasNext()) {
      List<Cell> row = rows.next().stream().map(Cell::of).toList();
      characters += row.stream().mapToLong(cell -> cell.text().length()).sum();
      page.add(row);
    }
    return page;
  }

  private int[] fit(List<Cell> header, List<List<Cell>> page) {
    int[] wanted = Arrays.copyOf(widths, header.size());
    int[] least = new int[header.size()];
    for (int column = 0; column < wanted.length; column++) {
      wanted[column] = Math.max(wanted[column], TerminalText.width(header.get(column).text()));
      for (List<Cell> row : page) {
        int width = TerminalText.width(row.get(column).text());
        wanted[column] = Math.max(wanted[column], width);
        least[column] = Math.max(least[column], row.get(column).number() ? width : 0);
      }
    }
    int cap = Math.min(maxWidth, Arrays.stream(wanted).max().orElse(0));
    long room = maxWidth - 3L * wanted.length - 1;
    while (cap > NARROWEST
        && Arrays.stream(capped(wanted, least, cap)).asLongStream().sum() > room) {
      cap--;
    }
    return capped(wanted, least, cap);
  }

  private static int[] capped(int[] wanted, int[] least, int cap) {
    int[] capped = new int[wanted.length];
    Arrays.setAll(capped, column -> Math.max(least[column], Math.min(wanted[column], cap)));
    return capped;
  }

  private void rule(String corners) throws IOException {
    for (int column = 0; column < widths.length; column++) {
      out.append(corners.charAt(column == 0 ? 0 : 1)).append("─".repeat(widths[column] + 2));
    }
    out.append(corners.charAt(2)).append('\n');
  }

  private void line(List<Cell> cells) throws IOException {
    for (int column = 0; column < widths.length; column++) {
      Cell cell = cells.get(column);
      String text = TerminalText.shorten(cell.text(), widths[column]);
      String padding = " ".repeat(widths[column] - TerminalText.width(text));
      out.append("│ ").append(cell.number() ? padding + text : text + padding).append(' ');
    }
    out.append("│\n");
  }
}
