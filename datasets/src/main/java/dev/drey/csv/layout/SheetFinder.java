package dev.drey.csv.layout;

import dev.drey.csv.ReadOptions;
import dev.drey.csv.ReadOptions.FileGroup;
import dev.drey.csv.cell.BadValue;
import dev.drey.csv.mapping.RowMapping;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.FileStart.Line;
import dev.drey.csv.text.Split;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Gathers files into tables, and gives those without a header the one that belongs to them. */
final class SheetFinder {
  private final HeaderSearch search;
  private final Findings findings;

  SheetFinder(HeaderSearch search, Findings findings) {
    this.search = search;
    this.findings = findings;
  }

  /** The tables that the command line lists. */
  List<Sheet> named(InputFiles input, ReadOptions options) {
    List<Sheet> sheets = new ArrayList<>();
    for (boolean edges : new boolean[] {false, true}) {
      for (FileGroup group : edges ? options.relationships() : options.nodes()) {
        List<FileStart> files = input.named(group);
        if (!files.isEmpty()) {
          Header header = search.find(files.get(0)).orElseGet(() -> search.assume(files.get(0)));
          List<Split> bodies = files.stream().map(file -> body(file, header)).toList();
          sheets.add(
              new Sheet(
                  FileNames.table(files.get(0).file()), header, bodies, group.names(), edges));
        }
      }
    }
    return sheets;
  }

  /** The tables in a folder. */
  List<Sheet> found(List<FileStart> files) {
    Map<FileStart, Header> headers = new LinkedHashMap<>();
    files.forEach(file -> search.find(file).ifPresent(header -> headers.put(file, header)));
    shareDelimiter(headers);
    Map<String, Header> lenders = new HashMap<>();
    for (Header header : headers.values()) {
      if (isHeaderFile(header) || FileNames.isPart(header.start().file())) {
        lenders.merge(
            family(header.start()), header, (first, next) -> isHeaderFile(next) ? next : first);
      }
    }
    Map<List<?>, Sheet> sheets = new LinkedHashMap<>();
    List<FileStart> headless = new ArrayList<>();
    for (FileStart file : files) {
      Header own = headers.get(file);
      Header lender = lenders.get(family(file));
      boolean borrows = lender != null && (own == null || isReallyARow(own, lender));
      Header header = borrows ? lender : own;
      if (header == null) {
        headless.add(file);
      } else {
        add(sheets, header, body(file, header));
      }
    }
    boolean hasEdges =
        headers.values().stream()
            .anyMatch(
                header ->
                    header.style() != Header.Style.PLAIN
                        || PlainNames.ends(header.cells()).isPresent());
    for (FileStart file : headless) {
      Optional<Header> edgeList =
          EdgeLists.header(file, search, !hasEdges && files.size() == headers.size() + 1);
      if (edgeList.isPresent()) {
        add(sheets, edgeList.get(), file.all(edgeList.get().dialect()));
        EdgeLists.remark(file).ifPresent(findings.notes::add);
      } else {
        unrecognised(file, files.size());
      }
    }
    return List.copyOf(sheets.values());
  }

  static Header.Style commonStyle(List<Sheet> sheets) {
    Header first = sheets.get(0).header();
    for (Sheet sheet : sheets) {
      if (sheet.header().style() != first.style()) {
        throw sheet
            .header()
            .error(
                "this file is in the layout '%s', but %s is in '%s'. The files of a graph share one layout"
                    .formatted(
                        sheet.header().style().title,
                        first.start().file().name(),
                        first.style().title));
      }
    }
    return first.style();
  }

  private static void add(Map<List<?>, Sheet> sheets, Header header, Split body) {
    String name = FileNames.table(header.start().file());
    sheets
        .computeIfAbsent(
            List.of(name, header.cells()),
            key -> new Sheet(name, header, new ArrayList<>(), null, null))
        .bodies()
        .add(body);
  }

  /** The rows of a file, which may be the one that holds the header, or repeat it. */
  private Split body(FileStart file, Header header) {
    char delimiter = header.dialect().delimiter();
    if (file != header.start()) {
      Line first = file.lines().get(0);
      return search.cells(first, delimiter).equals(header.cells())
          ? file.after(first, header.dialect())
          : file.all(header.dialect());
    }
    file.lines().stream()
        .filter(line -> line.number() < header.line().number() && !line.isComment())
        .filter(
            line ->
                HeaderSearch.names(search.cells(line, delimiter))
                    >= Math.max(2, header.cells().size()))
        .findFirst()
        .ifPresent(
            line ->
                findings.warnings.add(
                    "%s, line %d: this is not read, because it stands above the header in line %d."
                        .formatted(file.file().name(), line.number(), header.line().number())));
    return header.body();
  }

  /** A file of one column shows no delimiter, so it takes that of the others. */
  private static void shareDelimiter(Map<FileStart, Header> headers) {
    headers.values().stream()
        .filter(header -> header.cells().size() > 1 && header.dialect().delimiter() != ' ')
        .findFirst()
        .map(header -> header.dialect().delimiter())
        .ifPresent(
            delimiter ->
                headers.replaceAll(
                    (file, header) ->
                        header.cells().size() == 1
                                && header.line().text().indexOf(header.dialect().delimiter()) < 0
                            ? header.withDelimiter(delimiter)
                            : header));
  }

  /** Whether what passed for a part's own header is a row in which some field reads {@code id}. */
  private static boolean isReallyARow(Header own, Header lender) {
    long shared = own.cells().stream().filter(lender.cells()::contains).count();
    return (isHeaderFile(lender) || FileNames.isPart(own.start().file()))
        && own.style() == Header.Style.PLAIN
        && shared < Math.min(2, own.cells().size());
  }

  private static boolean isHeaderFile(Header header) {
    return !header.hasRows()
        && header.start().file().path().getName().toLowerCase(Locale.ROOT).contains("header");
  }

  private static String family(FileStart file) {
    return FileNames.table(file.file()).replaceFirst("\\d+$", "");
  }

  private void unrecognised(FileStart file, int fileCount) {
    String name = file.file().name();
    String table = FileNames.table(file.file());
    boolean meantAsData =
        fileCount == 1
            || name.matches("(?i).*\\.([ctp]sv|gz|zip)")
            || FileNames.isPart(file.file())
            || FileNames.saysVertices(table)
            || FileNames.type(table).equals(RowMapping.DEFAULT_TYPE);
    if (!meantAsData) {
      findings.warnings.add(name + " is not read, because it holds no table of vertices or edges.");
      return;
    }
    Line first =
        file.lines().stream()
            .filter(line -> !line.isComment())
            .findFirst()
            .orElse(file.lines().get(0));
    throw file.file()
        .error(
            first.number(),
            "UnknownLayout",
            BadValue.show(first.text())
                + " is not a header that Drey knows. Vertices need a column called id, :ID or ~id."
                + " Edges need src and dst, Source and Target, from and to, :START_ID and :END_ID, or ~from and ~to."
                + " Rename the columns, name an unusual delimiter with --delimiter, or move the file out of the folder");
  }
}
