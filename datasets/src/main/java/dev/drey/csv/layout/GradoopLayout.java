package dev.drey.csv.layout;

import static java.util.Objects.requireNonNull;

import dev.drey.csv.cell.BadValue;
import dev.drey.csv.mapping.GradoopMapping;
import dev.drey.csv.mapping.GradoopMapping.Schema;
import dev.drey.csv.mapping.GradoopText;
import dev.drey.csv.text.Dialect;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.Row;
import dev.drey.csv.text.RowScanner;
import dev.drey.csv.text.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gradoop's CSV, plain or indexed by label: rows without headers, described by {@code
 * metadata.csv}.
 */
final class GradoopLayout {
  private static final int MAX_LINE_BYTES = 16 << 20;

  private GradoopLayout() {}

  static boolean fits(List<FileStart> files) {
    List<String> rows = firstLines(files, Set.of("vertices", "edges"));
    return firstLines(files, Set.of("metadata")).stream().anyMatch(line -> line.contains(";"))
        && (rows.isEmpty()
            ? files.stream().noneMatch(file -> role(file).isEmpty())
            : rows.stream().anyMatch(line -> line.matches("(?s)\\p{XDigit}{24};.*")));
  }

  private static List<String> firstLines(List<FileStart> files, Set<String> roles) {
    return files.stream()
        .filter(file -> roles.contains(role(file)))
        .map(file -> file.lines().get(0).text())
        .toList();
  }

  static List<CsvTable> read(List<FileStart> files, Findings findings) {
    Map<String, Map<String, Schema>> schemas = Map.of("v", new HashMap<>(), "e", new HashMap<>());
    Map<String, List<Split>> bodies =
        Map.of("vertices", new ArrayList<>(), "edges", new ArrayList<>());
    for (FileStart file : files) {
      List<Split> ofRole = bodies.get(role(file));
      if (role(file).equals("metadata")) {
        declare(file, schemas);
      } else if (ofRole != null) {
        ofRole.add(file.all(Dialect.LINES));
      } else if (role(file).equals("graphs")) {
        findings.notes.add(
            file.file().name() + ": not read; the logical graphs are imported as their union");
      } else {
        findings.warnings.add(
            file.file().name() + " is not read, because it is no part of Gradoop's layout.");
      }
    }
    return Stream.of("vertices", "edges")
        .map(
            role ->
                new CsvTable(
                    requireNonNull(bodies.get(role)),
                    new GradoopMapping(
                        role.equals("vertices"),
                        requireNonNull(schemas.get(role.substring(0, 1))))))
        .filter(table -> !table.splits().isEmpty())
        .toList();
  }

  private static void declare(FileStart file, Map<String, Map<String, Schema>> schemas) {
    try (RowScanner scanner = new RowScanner(file.all(Dialect.LINES), MAX_LINE_BYTES)) {
      for (Row row = scanner.next(); row != null; row = scanner.next()) {
        try {
          List<String> fields = GradoopText.split(row.text(0), ';');
          if (fields.size() != 2 && fields.size() != 3) {
            throw new BadValue(
                "BadHeader",
                BadValue.show(row.whole()) + " is not a kind, a label and its properties");
          }
          Schema schema = new Schema(fields.get(fields.size() - 1));
          // Older versions do not say whether a label is one of vertices or of edges.
          for (String kind : fields.size() == 3 ? List.of(fields.get(0)) : List.of("v", "e")) {
            schemas
                .getOrDefault(kind, new HashMap<>())
                .put(GradoopText.unescape(fields.get(fields.size() - 2)), schema);
          }
        } catch (BadValue fault) {
          throw file.file().error(row.line(), fault.detail(), fault.getMessage());
        }
      }
    }
  }

  /** The first folder or file on the way to a file that has one of Gradoop's four names. */
  private static String role(FileStart file) {
    return Arrays.stream(file.file().name().split("/", -1))
        .map(name -> name.replaceFirst("\\..*", ""))
        .filter(Set.of("metadata", "graphs", "vertices", "edges")::contains)
        .findFirst()
        .orElse("");
  }
}
