package dev.drey.csv.mapping;

import dev.drey.csv.cell.BadValue;
import dev.drey.csv.cell.CellFormat;
import dev.drey.csv.text.Row;
import dev.drey.records.PropertyValues;
import dev.drey.semantics.ValueText;
import dev.drey.semantics.ValueType;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The columns that hold properties. Two may share a key, if no row has a value in both. */
public final class PropertyColumns implements Serializable {
  public static final PropertyColumns NONE = new PropertyColumns(List.of(), false);
  private static final long serialVersionUID = 1L;

  /** One column, counted from 0. */
  public record Entry(int column, String key, CellFormat format) implements Serializable {}

  private final Entry[] entries;
  private final List<String> keys;
  private final boolean keysRecur;
  private final boolean emptyStrings;

  /** {@code emptyStrings} says whether {@code ""} is a value. */
  public PropertyColumns(List<Entry> entries, boolean emptyStrings) {
    this.entries = entries.toArray(new Entry[0]);
    this.emptyStrings = emptyStrings;
    keys = entries.stream().map(Entry::key).toList();
    keysRecur = new HashSet<>(keys).size() < keys.size();
  }

  PropertyValues read(Row row, RowContext context) {
    if (entries.length == 0) {
      return PropertyValues.NONE;
    }
    @Nullable Object[] values = new Object[entries.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(entries[i], row, context);
    }
    return checked(values);
  }

  /** Reads fields that were parted by other means than a {@link Row}. Null is absent. */
  PropertyValues checked(@Nullable Object[] values) {
    if (keysRecur) {
      Set<String> seen = new HashSet<>();
      for (int i = 0; i < values.length; i++) {
        if (values[i] != null && !seen.add(keys.get(i))) {
          throw new BadValue(
              "BadValue",
              "the property "
                  + keys.get(i)
                  + " has a second value, "
                  + BadValue.show(ValueText.plain(values[i])));
        }
      }
    }
    return new PropertyValues(keys, values);
  }

  private @Nullable Object value(Entry entry, Row row, RowContext context) {
    int column = entry.column();
    CellFormat format = entry.format();
    boolean scalar = format.list() == null;
    boolean string = format.type() == ValueType.STRING;
    if (row.isEmpty(column)) {
      return scalar && string && emptyStrings && row.isQuoted(column) ? "" : null;
    } else if (scalar && string) {
      return row.text(column);
    } else if (scalar && format.type() == ValueType.INTEGER) {
      long number = row.canonicalInteger(column);
      if (number != Row.NO_INTEGER) {
        return number;
      }
    }
    String text = row.text(column);
    return !string && text.isBlank() ? null : parse(entry.key(), format, text, context);
  }

  static Object parse(String key, CellFormat format, String text, RowContext context) {
    try {
      return format.read(
          text, doubt -> context.warn("column " + key, "in column " + key + ", " + doubt));
    } catch (BadValue fault) {
      throw new BadValue(fault.detail(), "in column " + key + ", " + fault.getMessage());
    }
  }

  String describe() {
    return entries.length == 0
        ? ""
        : Arrays.stream(entries)
            .map(entry -> ValueText.name(entry.key()) + ": " + entry.format().describe())
            .collect(Collectors.joining(", ", " {", "}"));
  }
}
