package dev.drey.csv.cell;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * How the items of a list are parted within one field.
 *
 * @param escapes whether a backslash makes the delimiter, or another backslash, part of an item
 */
public record ListSyntax(char delimiter, boolean escapes) implements Serializable {
  public List<String> split(String text) {
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == delimiter) {
        items.add(item.toString());
        item.setLength(0);
      } else if (escapes
          && next == '\\'
          && i + 1 < text.length()
          && isSpecial(text.charAt(i + 1))) {
        item.append(text.charAt(++i));
      } else {
        item.append(next);
      }
    }
    items.add(item.toString());
    return items;
  }

  public String join(Collection<String> items) {
    String mark = String.valueOf(delimiter);
    return items.stream()
        .map(item -> escapes ? item.replace("\\", "\\\\").replace(mark, "\\" + mark) : item)
        .collect(Collectors.joining(mark));
  }

  private boolean isSpecial(char character) {
    return character == delimiter || character == '\\';
  }
}
