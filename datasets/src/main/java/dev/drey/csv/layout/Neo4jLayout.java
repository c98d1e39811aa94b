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
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The files of {@code neo4j-admin database import}, whose header cells are {@code
 * name:type(space){options}}.
 */
final class Neo4jLayout {
  private static final Pattern CELL =
      Pattern.compile(
          "(?s)(?<name>.*?):(?<type>\\w+)(?<list>\\[])? ?(?:\\((?<space>[^)]*)\\))?(?<options>\\{.*})?");
  private static final Set<String> SNB_SPACES =
      Set.of("Person", "Forum", "Post", "Comment", "TagClass");

  private final ReadOptions options;
  private final ListSyntax lists;
  private final Map<Sheet, List<Cell>> tables = new LinkedHashMap<>();
  private final Set<String> spaces = new HashSet<>();
  private final Set<String> integerSpaces = new HashSet<>();
  private final Set<String> spacesNamedByParts = new HashSet<>();

  /** {@code type} is in upper case. */
  private record Cell(
      int column,
      String name,
      String type,
      boolean list,
      String space,
      Map<String, String> options) {
    static Cell of(int column, String text) {
      Matcher parts = CELL.matcher(text);
      if (!parts.matches()) {
        return new Cell(column, text, text.isEmpty() ? "IGNORE" : "STRING", false, "", Map.of());
      }
      return new Cell(
          column,
          parts.group("name").strip(),
          parts.group("type").toUpperCase(Locale.ROOT),
          parts.group("list") != null,
          Objects.toString(parts.group("space"), ""),
          CellFormat.options(Objects.toString(parts.group("options"), "")));
    }
  }

  Neo4jLayout(ReadOptions options, char arrayDelimiter, List<Sheet> sheets) {
    this.options = options;
    lists = new ListSyntax(arrayDelimiter, false);
    for (Sheet sheet : sheets) {
      List<String> names = sheet.header().cells();
      List<Cell> cells =
          IntStream.range(0, names.size()).mapToObj(i -> Cell.of(i, names.get(i))).toList();
      tables.put(sheet, cells);
      for (Cell id : only(cells, "ID")) {
        spaces.add(id.space());
        if (isInteger(id) && only(cells, "ID").size() == 1) {
          integerSpaces.add(id.space());
        }
      }
      for (String end : List.of("START_ID", "END_ID")) {
        only(cells, end).stream().skip(1).forEach(part -> spacesNamedByParts.add(part.space()));
      }
    }
  }

  List<CsvTable> read() {
    List<CsvTable> read = new ArrayList<>();
    tables.forEach(
        (sheet, cells) -> {
          boolean edges =
              !only(cells, "START_ID").isEmpty()
                  || !only(cells, "END_ID").isEmpty()
                  || !only(cells, "TYPE").isEmpty();
          sheet.requireKind(edges);
          read.add(
              new CsvTable(sheet.bodies(), edges ? edges(sheet, cells) : vertices(sheet, cells)));
        });
    return read;
  }

  private ColumnMapping vertices(Sheet sheet, List<Cell> cells) {
    List<Cell> ids = only(cells, "ID");
    List<Integer> labelColumns = only(cells, "LABEL").stream().map(Cell::column).toList();
    Set<String> labels = new HashSet<>(sheet.givenLabels());
    ids.stream().map(id -> id.options().get("label")).filter(Objects::nonNull).forEach(labels::add);
    if (sheet.given() == null && labelColumns.isEmpty() && labels.isEmpty()) {
      String space = ids.isEmpty() ? "" : ids.get(0).space();
      labels.addAll(
          FileNames.label(
              space.isEmpty() || !FileNames.label(sheet.name()).isEmpty() ? sheet.name() : space));
      if (spaces.containsAll(SNB_SPACES) && (space.equals("Post") || space.equals("Comment"))) {
        labels.add("Message");
      }
    }
    return ColumnMapping.of(
        cells.size(),
        new ColumnMapping.Vertices(
            ids.isEmpty() ? null : key(ids),
            new LabelColumns(Set.copyOf(labels), labelColumns, lists, false, Set.of()),
            properties(sheet, cells),
            VertexRecord.Role.WHOLE));
  }

  private ColumnMapping edges(Sheet sheet, List<Cell> cells) {
    List<Cell> starts = only(cells, "START_ID");
    List<Cell> ends = only(cells, "END_ID");
    if (starts.isEmpty() || ends.isEmpty()) {
      throw sheet.header().error("edges need both a :START_ID and an :END_ID column");
    }
    for (Cell end : List.of(starts.get(0), ends.get(0))) {
      if (!spaces.contains(end.space())) {
        throw sheet
            .header()
            .error(
                "no file of vertices has the column :ID"
                    + (end.space().isEmpty() ? " without an id space" : "(" + end.space() + ")"));
      }
    }
    int typeColumn = only(cells, "TYPE").stream().mapToInt(Cell::column).findFirst().orElse(-1);
    String type = sheet.givenType();
    if (type == null && typeColumn < 0) {
      String verb =
          sheet
              .name()
              .replaceFirst(
                  "(?i)^"
                      + Pattern.quote(starts.get(0).space())
                      + "_(.+)_"
                      + Pattern.quote(ends.get(0).space())
                      + "$",
                  "$1");
      type = FileNames.type(verb);
    }
    return ColumnMapping.of(
        cells.size(),
        new ColumnMapping.Edges(
            null, key(starts), key(ends), type, typeColumn, properties(sheet, cells), false));
  }

  private KeyColumns key(List<Cell> cells) {
    String space = cells.get(0).space();
    return new KeyColumns(
        space,
        cells.stream().map(Cell::column).toList(),
        integerSpaces.contains(space),
        spacesNamedByParts.contains(space) ? "\u001F" : "");
  }

  private PropertyColumns properties(Sheet sheet, List<Cell> cells) {
    List<Entry> entries = new ArrayList<>();
    for (Cell cell : cells) {
      if (cell.type().equals("ID")) {
        if (!cell.name().isEmpty()) {
          entries.add(
              new Entry(
                  cell.column(),
                  cell.name(),
                  isInteger(cell) ? CellFormat.of(ValueType.INTEGER) : CellFormat.TEXT));
        }
      } else if (!Set.of("START_ID", "END_ID", "LABEL", "TYPE", "IGNORE").contains(cell.type())) {
        entries.add(new Entry(cell.column(), cell.name(), format(sheet.header(), cell)));
      }
    }
    return sheet.header().properties(entries, !options.ignoreEmptyStrings());
  }

  private CellFormat format(Header header, Cell cell) {
    boolean vector = cell.type().equals("VECTOR");
    String shown = BadValue.show(header.cells().get(cell.column()));
    ValueType type =
        CellFormat.typeNamed(
                vector ? cell.options().getOrDefault("coordinatetype", "float") : cell.type())
            .orElseThrow(() -> header.error("the column " + shown + " has an unknown type"));
    if (cell.name().isEmpty()) {
      throw header.error("the column " + shown + " has no name");
    }
    String frame = cell.options().get(type == ValueType.POINT ? "crs" : "timezone");
    if (frame != null && type != ValueType.POINT) {
      try {
        frame = ZoneId.of(frame).getId();
      } catch (DateTimeException e) {
        throw header.error("the column " + shown + " has an unknown time zone");
      }
    }
    CellFormat format = CellFormat.of(type, options).framed(frame);
    return cell.list() || vector ? format.listed(lists) : format;
  }

  private boolean isInteger(Cell id) {
    String own = id.options().get("id-type");
    return own == null
        ? options.idType() == ReadOptions.IdType.INTEGER
        : CellFormat.typeNamed(own).equals(Optional.of(ValueType.INTEGER));
  }

  private static List<Cell> only(List<Cell> cells, String type) {
    return cells.stream().filter(cell -> cell.type().equals(type)).toList();
  }
}
