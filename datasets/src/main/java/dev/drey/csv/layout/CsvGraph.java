package dev.drey.csv.layout;

import dev.drey.cluster.JobRunner;
import dev.drey.csv.ReadOptions;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.Split;
import dev.drey.csv.text.Splitter;
import dev.drey.error.ErrorKind;
import dev.drey.records.Origins;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;

/**
 * A graph in files, recognised and ready to be read in parallel.
 *
 * @param recognised the layout, and how each table is read, a line each
 * @param singleValued the keys of which rows that make up one vertex must agree on the value
 */
public record CsvGraph(
    List<CsvTable> tables,
    Origins origins,
    List<String> recognised,
    List<String> warnings,
    Set<String> singleValued) {

  /**
   * How the files may be scanned.
   *
   * @param splitBytes how much of a file one task reads at a time; 0 to have it chosen
   */
  public record Scanning(JobRunner runner, long splitBytes) {}

  /**
   * Recognises the files. That takes a job if some are big, and another if types must be inferred.
   *
   * @param source a file or a folder; if the options name files, the folder that they start from
   */
  public static CsvGraph open(Path source, ReadOptions options, Scanning scanning) {
    Findings findings = new Findings();
    InputFiles input = new InputFiles(source, options, findings);
    List<FileStart> files = options.namesFiles() ? List.of() : input.all();
    if (GradoopLayout.fits(files)) {
      return of("Gradoop", cut(GradoopLayout.read(files, findings), scanning), input, findings);
    }
    HeaderSearch search = new HeaderSearch(options);
    if (SnbLayout.fits(files, search)) {
      return of(
          "LDBC SNB", cut(new SnbLayout(options, findings).read(files), scanning), input, findings);
    }
    SheetFinder finder = new SheetFinder(search, findings);
    List<Sheet> sheets = options.namesFiles() ? finder.named(input, options) : finder.found(files);
    if (sheets.isEmpty()) {
      throw ErrorKind.DATA_ERROR.error(
          "NoGraph",
          "%s is not a store, and holds no file of vertices or edges.".formatted(source.getPath()));
    }
    Header.Style style = SheetFinder.commonStyle(sheets);
    List<CsvTable> tables =
        switch (style) {
          case NEO4J ->
              cut(new Neo4jLayout(options, input.arrayDelimiter(), sheets).read(), scanning);
          case NEPTUNE -> cut(NeptuneLayout.read(sheets, options, findings), scanning);
          case PLAIN -> new PlainLayout(options, findings, input.origins()).read(sheets, scanning);
        };
    return of(style.title, tables, input, findings);
  }

  private static CsvGraph of(
      String layout, List<CsvTable> tables, InputFiles input, Findings findings) {
    List<String> recognised = new ArrayList<>(List.of("Layout: " + layout));
    tables.forEach(table -> recognised.add(table.describe()));
    recognised.addAll(findings.notes);
    return new CsvGraph(
        tables, input.origins(), recognised, findings.warnings, Set.copyOf(findings.singleValued));
  }

  private static List<CsvTable> cut(List<CsvTable> tables, Scanning scanning) {
    List<List<Split>> splits = cutEach(tables.stream().map(CsvTable::splits).toList(), scanning);
    return IntStream.range(0, tables.size())
        .mapToObj(i -> new CsvTable(splits.get(i), tables.get(i).mapping()))
        .toList();
  }

  /** Cuts the files of several tables in one job. */
  static List<List<Split>> cutEach(List<List<Split>> tables, Scanning scanning) {
    List<Split> wholes = tables.stream().flatMap(List::stream).toList();
    Iterator<List<Split>> pieces =
        Splitter.cut(scanning.runner(), wholes, scanning.splitBytes()).iterator();
    List<List<Split>> cut = new ArrayList<>();
    for (List<Split> table : tables) {
      List<Split> splits = new ArrayList<>();
      table.forEach(whole -> splits.addAll(pieces.next()));
      cut.add(splits);
    }
    return cut;
  }
}
