package dev.drey.csv.layout;

import dev.drey.csv.mapping.RowMapping;
import dev.drey.csv.text.Dialect;
import dev.drey.csv.text.Split;
import dev.drey.semantics.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Rows that mean the same, in one file or several. */
public record CsvTable(List<Split> splits, RowMapping mapping) {
  private static final Map<Character, String> DELIMITERS =
      Map.of(',', "commas", ';', "semicolons", '\t', "tabs", '|', "pipes", ' ', "spaces");

  /** One line that tells the user how the files are read. */
  String describe() {
    Split first = splits.get(0);
    long others = splits.stream().map(split -> split.file().number()).distinct().count() - 1;
    List<String> traits = new ArrayList<>();
    char delimiter = first.dialect().delimiter();
    if (delimiter != Dialect.NONE) {
      traits.add(
          DELIMITERS.getOrDefault(
              delimiter, "delimiter " + ValueText.literal(String.valueOf(delimiter))));
    }
    if (first.file().charset() != null) {
      traits.add(first.file().charset());
    }
    if (first.line() > 2) {
      traits.add("rows from line " + first.line());
    }
    return first.file().name()
        + (others == 0 ? "" : " and " + others + " more")
        + (traits.isEmpty() ? "" : " (" + String.join(", ", traits) + ")")
        + ": "
        + mapping.describe();
  }
}
