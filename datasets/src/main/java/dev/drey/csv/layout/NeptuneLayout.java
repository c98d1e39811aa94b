package dev.drey.csv.layout;

import dev.drey.csv.ReadOptions;
import dev.drey.csv.cell.BadValue;
import dev.drey.csv.cell.CellFormat;
import dev.drey.csv.cell.ListSyntax;
import dev.drey.csv.mapping.ColumnMapping;
import dev.drey.csv.mapping.KeyColumns;
import dev.drey.csv.mapping.LabelColumns;
import dev.drey.csv.mapping.PropertyColumns;
import dev.drey.csv.mapping.PropertyColumns.Entry;
import dev.drey.records.VertexRecord;
import dev.drey.semantics.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Amazon Neptune's Gremlin load format, in which rows that share an {@code ~id} are one element.
 */
final class NeptuneLayout {
  private static final Pattern CELL =
      Pattern.compile(
          "(?is)(?<name>.+)(?<!\\\\):(?<type>\\w+)(?:\\((?<cardinality>single|set)\\))?(?<list>\\[])?");
  private static final Set<String> ROLES = Set.of("", "~id", "~from", "~to", "~label");
  private static final ListSyntax LISTS = new ListSyntax(';', true);

  private NeptuneLayout() {}

  static List<CsvTable> read(List<Sheet> sheets, ReadOptions options, Findings findings) {
    return sheets.stream()
        .map(sheet -> new CsvTable(sheet.bodies(), mapping(sheet, options, findings)))
        .toList();
  }

  private static ColumnMapping mapping(Sheet sheet, ReadOptions options, Findings findings) {
    Header header = sheet.header();
    boolean integers = options.idType() == ReadOptions.IdType.INTEGER;
    int id = header.indexOf("~id");
    int label = header.indexOf("~label");
    int from = header.indexOf("~from");
    int to = header.indexOf("~to");
    if ((from < 0) != (to < 0)) {
      throw header.error("edges need both a ~from and a ~to column");
    }
    sheet.requireKind(from >= 0);
    List<Entry> entries = entries(header, options, findings);
    if (id >= 0) {
      String key = entries.stream().anyMatch(entry -> entry.key().equals("id")) ? "~id" : "id";
      entries.add(
          0,
          new Entry(
              id, key, integers && from < 0 ? CellFormat.of(ValueType.INTEGER) : CellFormat.TEXT));
    }
    PropertyColumns properties = header.properties(entries, !options.ignoreEmptyStrings());
    int width = header.cells().size();
    if (from < 0) {
      LabelColumns labels =
          new LabelColumns(
              sheet.givenLabels(),
              label < 0 ? List.of() : List.of(label),
              LISTS,
              false,
              Set.of("vertex"));
      return ColumnMapping.of(
          width,
          new ColumnMapping.Vertices(
              KeyColumns.of("", id, integers), labels, properties, VertexRecord.Role.SHARE));
    }
    return ColumnMapping.of(
        width,
        new ColumnMapping.Edges(
            id < 0 ? null : KeyColumns.of("", id, false),
            KeyColumns.of("", from, integers),
            KeyColumns.of("", to, integers),
            Objects.requireNonNullElse(sheet.givenType(), "edge"),
            label,
            properties,
            false));
  }

  private static List<Entry> entries(Header header, ReadOptions options, Findings findings) {
    List<Entry> entries = new ArrayList<>();
    for (int column = 0; column < header.cells().size(); column++) {
      String cell = header.cells().get(column);
      Matcher parts = CELL.matcher(cell);
      if (parts.matches()) {
        ValueType type =
            CellFormat.typeNamed(parts.group("type"))
                .orElseThrow(
                    () ->
                        header.error("the column " + BadValue.show(cell) + " has an unknown type"));
        String key = parts.group("name").replace("\\:", ":").strip();
        CellFormat format = CellFormat.of(type, options).framed("Z");
        entries.add(
            new Entry(column, key, parts.group("list") == null ? format : format.listed(LISTS)));
        if ("single".equalsIgnoreCase(parts.group("cardinality"))) {
          findings.singleValued.add(key);
        }
      } else if (!ROLES.contains(cell.toLowerCase(Locale.ROOT))) {
        entries.add(new Entry(column, cell.replace("\\:", ":"), CellFormat.TEXT));
      }
    }
    return entries;
  }
}
