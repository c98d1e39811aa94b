package dev.drey.csv.layout;

import static java.util.Objects.requireNonNull;

import dev.drey.csv.ReadOptions;
import dev.drey.csv.cell.BadValue;
import dev.drey.csv.cell.CellFormat;
import dev.drey.csv.cell.ColumnSurvey;
import dev.drey.csv.cell.ColumnSurvey.Conventions;
import dev.drey.csv.cell.ColumnSurvey.Remark;
import dev.drey.csv.cell.ListSyntax;
import dev.drey.csv.layout.PlainNames.Ends;
import dev.drey.csv.mapping.ColumnMapping;
import dev.drey.csv.mapping.KeyColumns;
import dev.drey.csv.mapping.LabelColumns;
import dev.drey.csv.mapping.PropertyColumns;
import dev.drey.csv.mapping.PropertyColumns.Entry;
import dev.drey.csv.mapping.RowMapping;
import dev.drey.csv.text.Split;
import dev.drey.error.ErrorKind;
import dev.drey.records.Origins;
import dev.drey.records.VertexRecord;
import dev.drey.semantics.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Node and edge tables whose headers are mere names, and bare edge lists. Types are inferred. */
final class PlainLayout {
  private static final Pattern DECLARED =
      Pattern.compile("(?s)(?<name>.+):(?<type>\\w+)(?<list>\\[])?");

  private final ReadOptions options;
  private final Findings findings;
  private final Origins origins;
  private final ListSyntax lists;

  /** A table with all that is known about it. */
  private record Surveyed(
      Sheet sheet, PlainRoles roles, List<Split> splits, List<ColumnSurvey> columns) {
    Stream<ColumnSurvey> keys() {
      Ends ends = roles.ends();
      return ends == null
          ? Stream.of(columns.get(roles.id()))
          : Stream.of(columns.get(ends.source()), columns.get(ends.target()));
    }
  }

  PlainLayout(ReadOptions options, Findings findings, Origins origins) {
    this.options = options;
    this.findings = findings;
    this.origins = origins;
    lists = new ListSyntax(options.arrayDelimiter(), true);
  }

  List<CsvTable> read(List<Sheet> sheets, CsvGraph.Scanning scanning) {
    List<Surveyed> tables = survey(sheets, scanning);
    List<Surveyed> vertices =
        tables.stream().filter(table -> table.roles().ends() == null).toList();
    boolean integers =
        (vertices.isEmpty() ? tables : vertices)
            .stream().flatMap(Surveyed::keys).allMatch(ColumnSurvey::holdsOnlyIntegers);
    ValueType idType =
        (options.idType() == null ? integers : options.idType() == ReadOptions.IdType.INTEGER)
            ? ValueType.INTEGER
            : ValueType.STRING;
    boolean severalKinds =
        vertices.stream().map(table -> table.sheet().name()).distinct().count() > 1;
    List<CsvTable> read = new ArrayList<>();
    for (Surveyed table : tables) {
      Ends ends = table.roles().ends();
      PropertyColumns properties = properties(table, idType);
      read.add(
          new CsvTable(
              table.splits(),
              ends == null
                  ? vertices(table, properties, idType, severalKinds)
                  : edges(table, ends, properties, idType, vertices.isEmpty())));
    }
    return read;
  }

  private List<Surveyed> survey(List<Sheet> sheets, CsvGraph.Scanning scanning) {
    List<PlainRoles> roles = PlainRoles.of(sheets, options);
    List<List<Split>> splits =
        CsvGraph.cutEach(sheets.stream().map(Sheet::bodies).toList(), scanning);
    List<TypeSurvey.Task> tasks = new ArrayList<>();
    for (int table = 0; table < sheets.size(); table++) {
      for (Split split : splits.get(table)) {
        tasks.add(
            new TypeSurvey.Task(
                table,
                split,
                sheets.get(table).header().cells().size(),
                roles.get(table).quotesMeanText(),
                options.maxFieldBytes()));
      }
    }
    Map<Integer, List<ColumnSurvey>> columns = TypeSurvey.run(scanning.runner(), tasks).tables();
    return IntStream.range(0, sheets.size())
        .mapToObj(
            i ->
                new Surveyed(
                    sheets.get(i), roles.get(i), splits.get(i), requireNonNull(columns.get(i))))
        .toList();
  }

  private ColumnMapping vertices(
      Surveyed table, PropertyColumns properties, ValueType idType, boolean severalKinds) {
    Sheet sheet = table.sheet();
    int naming = table.roles().naming();
    Set<String> fixed =
        sheet.given() == null && naming < 0 && severalKinds
            ? FileNames.label(sheet.name())
            : sheet.givenLabels();
    LabelColumns labels =
        new LabelColumns(fixed, naming < 0 ? List.of() : List.of(naming), lists, false, Set.of());
    return ColumnMapping.of(
        table.columns().size(),
        new ColumnMapping.Vertices(
            key(table.roles().id(), idType), labels, properties, VertexRecord.Role.WHOLE));
  }

  private ColumnMapping edges(
      Surveyed table,
      Ends ends,
      PropertyColumns properties,
      ValueType idType,
      boolean impliesVertices) {
    Sheet sheet = table.sheet();
    boolean nameIsOfTheGraph = impliesVertices || table.roles().naming() >= 0;
    String type =
        Objects.requireNonNullElse(
            sheet.givenType(),
            nameIsOfTheGraph ? RowMapping.DEFAULT_TYPE : FileNames.type(sheet.name()));
    ColumnMapping.Edges edge =
        new ColumnMapping.Edges(
            null,
            key(ends.source(), idType),
            key(ends.target(), idType),
            type,
            table.roles().naming(),
            properties,
            false);
    return new ColumnMapping(
        table.columns().size(), null, List.of(edge), impliesVertices ? idType : null);
  }

  private static KeyColumns key(int column, ValueType idType) {
    return KeyColumns.of("", column, idType == ValueType.INTEGER);
  }

  private PropertyColumns properties(Surveyed table, ValueType idType) {
    Header header = table.sheet().header();
    List<Entry> entries = new ArrayList<>();
    Set<String> inferred = new HashSet<>();
    for (int column = 0; column < header.cells().size(); column++) {
      String name = header.cells().get(column);
      Matcher declared = DECLARED.matcher(name);
      Optional<ValueType> type =
          declared.matches() ? CellFormat.typeNamed(declared.group("type")) : Optional.empty();
      if (!table.roles().isProperty(column, name)) {
        continue;
      } else if (column == table.roles().id()) {
        entries.add(
            new Entry(column, name.equalsIgnoreCase("id") ? "id" : name, CellFormat.of(idType)));
        table
            .columns()
            .get(column)
            .surprise(Conventions.of(options))
            .filter(remark -> options.idType() == null)
            .ifPresent(remark -> findings.warnings.add(locate(name, remark)));
      } else if (type.isPresent()) {
        CellFormat format = CellFormat.of(type.get(), options);
        entries.add(
            new Entry(
                column,
                declared.group("name"),
                declared.group("list") == null ? format : format.listed(lists)));
      } else if (name.isEmpty() && column == 0) {
        findings.notes.add(
            header.start().file().name() + ": the first column has no name and is not read");
      } else if (inferred.add(name) || name.isEmpty()) {
        String key = name.isEmpty() ? "column" + (column + 1) : name;
        entries.add(new Entry(column, key, inferred(table, column, key)));
      } else {
        throw header.error("two columns are called " + BadValue.show(name));
      }
    }
    return header.properties(
        entries, table.roles().quotesMeanText() && !options.ignoreEmptyStrings());
  }

  private CellFormat inferred(Surveyed table, int column, String name) {
    ColumnSurvey survey = table.columns().get(column);
    Conventions conventions =
        new Conventions(
            settle(options.decimalMark(), table, Conventions::decimalMark),
            settle(options.dateOrder(), table, Conventions::dateOrder));
    if (survey.holdsOnlyQuotedNumbers()) {
      conventions = Conventions.of(options);
    }
    Remark ambiguity = survey.ambiguity(conventions).orElse(null);
    if (ambiguity != null) {
      boolean number = ambiguity.message().contains("--decimal");
      // Only where semicolons part the fields is a point likely to part thousands.
      if (!number
          || ambiguity.example().text().contains(",")
          || table.sheet().header().dialect().delimiter() == ';') {
        throw ErrorKind.DATA_ERROR.error(
            number ? "AmbiguousNumber" : "AmbiguousDate",
            origins.locate(
                ambiguity.example().origin(), "in column " + name + ", " + ambiguity.message()));
      }
      conventions = new Conventions('.', conventions.dateOrder());
    }
    survey
        .surprise(Conventions.of(options))
        .ifPresent(remark -> findings.warnings.add(locate(name, remark)));
    CellFormat format = survey.format(conventions);
    return options.dateOrder() == null
        ? format
        : new CellFormat(format.type(), null, format.decimalMark(), options.dateOrder(), null);
  }

  /** The option, or else what all columns that prove anything agree on. */
  private static <T> @Nullable T settle(
      @Nullable T option, Surveyed table, Function<Conventions, @Nullable T> part) {
    List<T> proven =
        table.columns().stream()
            .map(column -> part.apply(column.evidence()))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return option != null ? option : proven.size() == 1 ? proven.get(0) : null;
  }

  private String locate(String column, Remark remark) {
    return origins.locate(
        remark.example().origin(), "the column " + column + " " + remark.message());
  }
}
