package dev.drey.csv.layout;

import static java.util.Objects.requireNonNull;

import dev.drey.csv.ReadOptions;
import dev.drey.csv.cell.BadValue;
import dev.drey.csv.cell.CellFormat;
import dev.drey.csv.cell.ListSyntax;
import dev.drey.csv.mapping.ColumnMapping;
import dev.drey.csv.mapping.ColumnMapping.Edges;
import dev.drey.csv.mapping.ColumnMapping.Vertices;
import dev.drey.csv.mapping.KeyColumns;
import dev.drey.csv.mapping.LabelColumns;
import dev.drey.csv.mapping.PropertyColumns;
import dev.drey.csv.mapping.PropertyColumns.Entry;
import dev.drey.csv.text.Dialect;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.FileStart.Line;
import dev.drey.csv.text.Row;
import dev.drey.csv.text.Split;
import dev.drey.records.VertexRecord;
import dev.drey.semantics.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The output of LDBC's two SNB generators. Names such as {@code person_knows_person} say what a
 * table holds, and its header says which of the layouts it is in.
 */
final class SnbLayout {
  private final ReadOptions options;
  private final Findings findings;
  private final HeaderSearch search;

  SnbLayout(ReadOptions options, Findings findings) {
    this.options = options;
    this.findings = findings;
    search = new HeaderSearch(options);
  }

  /** Whether some table of edges has a name of the benchmark, and a header of no other layout. */
  static boolean fits(List<FileStart> files, HeaderSearch search) {
    return files.stream().anyMatch(file -> name(file).size() == 3 && search.find(file).isEmpty())
        && files.stream()
            .filter(file -> !name(file).isEmpty())
            .map(file -> file.lines().get(0).text())
            .noneMatch(line -> line.contains(":START_ID") || line.contains("~from"));
  }

  List<CsvTable> read(List<FileStart> files) {
    Map<List<List<String>>, List<Split>> bodies = new LinkedHashMap<>();
    Map<List<List<String>>, Header> headers = new HashMap<>();
    Map<List<String>, Header> latest = new HashMap<>();
    for (FileStart file : files) {
      List<String> name = name(file);
      if (name.isEmpty()) {
        boolean companion =
            file.file().name().matches("(?i).*(updateStream|parameters|factors|_param).*");
        (companion ? findings.notes : findings.warnings)
            .add(
                file.file().name()
                    + " is not read, because it is no table of the benchmark's graph.");
        continue;
      }
      Optional<Header> own = ownHeader(file);
      Header header =
          own.orElseGet(
              () -> latest.containsKey(name) ? latest.get(name) : assumedHeader(file, name));
      latest.put(name, header);
      List<List<String>> key = List.of(name, header.cells());
      headers.putIfAbsent(key, header);
      bodies
          .computeIfAbsent(key, unused -> new ArrayList<>())
          .add(own.isPresent() ? header.body() : file.all(header.dialect()));
    }
    List<CsvTable> tables = new ArrayList<>();
    bodies.forEach(
        (key, splits) -> {
          Header header = requireNonNull(headers.get(key));
          List<String> name = key.get(0);
          tables.add(
              new CsvTable(
                  splits,
                  name.size() == 1
                      ? vertices(name.get(0), header, splits)
                      : relation(name, header, splits)));
        });
    return tables;
  }

  /** An entity, or an entity, a verb and an entity; nothing if the table is not the benchmark's. */
  private static List<String> name(FileStart file) {
    List<String> words = List.of(FileNames.table(file.file()).split("_", -1));
    boolean known =
        SnbSchema.entity(words.get(0)).isPresent()
            && (words.size() == 1
                || (words.size() == 3
                    && (SnbSchema.entity(words.get(2)).isPresent()
                        || SnbSchema.LISTS.containsKey(words.get(1)))));
    return known ? words : List.of();
  }

  private Optional<Header> ownHeader(FileStart file) {
    for (Line line : file.lines()) {
      for (char delimiter : search.delimiters()) {
        List<String> cells = search.cells(line, delimiter);
        if (delimiter != ' '
            && cells.size() > 1
            && cells.stream().allMatch(cell -> cell.matches("[A-Za-z][\\w.]*"))
            && cells.stream().anyMatch(cell -> cell.matches("(?i).*id"))) {
          return Optional.of(header(file, line, cells, delimiter));
        }
      }
      if (line.text().matches("(?s)\"?\\d.*")) {
        break;
      }
    }
    return Optional.empty();
  }

  private Header assumedHeader(FileStart file, List<String> name) {
    Line first = file.lines().get(0);
    char delimiter = Objects.requireNonNullElse(options.delimiter(), '|');
    int width = first.cells(delimiter, options.quote()).size();
    return SnbSchema.sparkHeaders(name).stream()
        .filter(cells -> cells.size() == width && (isSpark(file) || name.size() == 3 && width == 2))
        .findFirst()
        .map(cells -> header(file, first, cells, delimiter))
        .orElseThrow(
            () ->
                file.file()
                    .error(
                        first.number(),
                        "BadHeader",
                        BadValue.show(first.text())
                            + " is neither a header nor a row that LDBC's Spark generator writes"));
  }

  /**
   * The Hadoop generator never quotes, so a quote in its files is text. Spark escapes with
   * backslashes.
   */
  private Header header(FileStart file, Line line, List<String> cells, char delimiter) {
    boolean quotes = isSpark(file) || delimiter != '|' || line.text().indexOf(options.quote()) >= 0;
    boolean padded = line.text().contains(delimiter + " ") || line.text().endsWith(" ");
    Dialect dialect =
        new Dialect(
            delimiter,
            quotes ? options.quote() : Dialect.NONE,
            padded,
            isSpark(file) || options.backslashQuotes(),
            false);
    return new Header(file, line, cells, dialect, Header.Style.PLAIN);
  }

  private static boolean isSpark(FileStart file) {
    return FileNames.isPart(file.file()) || FileNames.table(file.file()).matches("[A-Z].*");
  }

  private ColumnMapping vertices(String table, Header header, List<Split> splits) {
    String entity = SnbSchema.entity(table).orElseThrow();
    if (header.indexOf("id") < 0) {
      throw header.error("there is no id column");
    }
    KeyColumns key = KeyColumns.of(entity, header.indexOf("id"), true);
    List<Edges> edges = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (int column = 0; column < header.cells().size(); column++) {
      String name = header.cells().get(column);
      SnbSchema.ForeignKey foreign = SnbSchema.foreignKey(name).orElse(null);
      if (foreign != null) {
        KeyColumns other = KeyColumns.of(foreign.entity(), column, true);
        edges.add(
            new Edges(
                null,
                foreign.incoming() ? other : key,
                foreign.incoming() ? key : other,
                foreign.type(),
                -1,
                PropertyColumns.NONE,
                true));
      } else if (entity.equals("Person") && SnbSchema.LISTS.containsKey(name)) {
        entries.add(list(column, name, options.arrayDelimiter()));
      } else {
        entries.add(entry(column, header, splits));
      }
    }
    int subtype = Set.of("Place", "Organisation").contains(entity) ? header.indexOf("type") : -1;
    Set<String> fixed = new HashSet<>(SnbSchema.labels(entity));
    if (!table.equalsIgnoreCase(entity)) {
      fixed.addAll(FileNames.label(table));
    }
    LabelColumns labels =
        new LabelColumns(
            fixed,
            subtype < 0 ? List.of() : List.of(subtype),
            new ListSyntax(';', false),
            true,
            Set.of());
    return new ColumnMapping(
        header.cells().size(),
        new Vertices(key, labels, header.properties(entries, false), VertexRecord.Role.WHOLE),
        edges,
        null);
  }

  private ColumnMapping relation(List<String> name, Header header, List<Split> splits) {
    int width = header.cells().size();
    List<Integer> ends =
        IntStream.range(0, width)
            .filter(column -> !SnbSchema.LEADING.contains(header.cells().get(column)))
            .limit(2)
            .boxed()
            .toList();
    if (ends.size() < 2) {
      throw header.error("there are no columns for the two ends");
    }
    boolean swapped =
        names(header, ends.get(0), name.get(2))
            && names(header, ends.get(1), name.get(0))
            && !name.get(0).equalsIgnoreCase(name.get(2));
    int from = ends.get(swapped ? 1 : 0);
    int to = ends.get(swapped ? 0 : 1);
    KeyColumns source = KeyColumns.of(SnbSchema.entity(name.get(0)).orElseThrow(), from, true);
    Optional<String> target = SnbSchema.entity(name.get(2));
    if (target.isEmpty()) {
      PropertyColumns item =
          new PropertyColumns(List.of(list(to, name.get(1), Dialect.NONE)), false);
      return ColumnMapping.of(
          width, new Vertices(source, LabelColumns.of(Set.of()), item, VertexRecord.Role.ADDITION));
    }
    List<Entry> entries =
        IntStream.range(0, width)
            .filter(column -> !ends.contains(column))
            .mapToObj(column -> entry(column, header, splits))
            .toList();
    return ColumnMapping.of(
        width,
        new Edges(
            null,
            source,
            KeyColumns.of(target.get(), to, true),
            FileNames.type(name.get(1)),
            -1,
            header.properties(entries, false),
            false));
  }

  private static boolean names(Header header, int column, String entity) {
    return header.cells().get(column).replace(".", "").equalsIgnoreCase(entity + "id");
  }

  private static Entry list(int column, String name, char delimiter) {
    return new Entry(
        column,
        requireNonNull(SnbSchema.LISTS.get(name)),
        CellFormat.TEXT.listed(new ListSyntax(delimiter, false)));
  }

  private Entry entry(int column, Header header, List<Split> splits) {
    String name = header.cells().get(column);
    String known =
        Stream.concat(SnbSchema.INTEGERS.stream(), SnbSchema.DATES.stream())
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .orElse(name);
    ValueType type =
        known.equals("explicitlyDeleted")
            ? ValueType.BOOLEAN
            : SnbSchema.INTEGERS.contains(known) ? ValueType.INTEGER : ValueType.STRING;
    if (SnbSchema.DATES.contains(known)) {
      List<Boolean> epochs = new ArrayList<>();
      Sheet.sample(
          splits,
          header.cells().size(),
          options.maxFieldBytes(),
          row -> epochs.add(row.canonicalInteger(column) != Row.NO_INTEGER));
      type =
          epochs.contains(true)
              ? ValueType.INTEGER
              : known.equals("birthday") ? ValueType.DATE : ValueType.ZONED_DATETIME;
    }
    return new Entry(column, known, CellFormat.of(type, options).framed("Z"));
  }
}
