package dev.drey.csv.layout;

import dev.drey.csv.mapping.RowMapping;
import dev.drey.csv.text.TextFile;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What the name of a file says about its table. */
final class FileNames {
  private static final Set<String> VERTEX_WORDS =
      Set.of("node", "nodes", "nodelist", "vertex", "vertices", "vertexes", "v");
  private static final Set<String> EDGE_WORDS =
      Set.of("edge", "edges", "edgelist", "relationship", "relationships", "rels", "links", "e");

  private FileNames() {}

  /**
   * The name that all parts of a table share: {@code person} for {@code person_0_0.csv}, {@code
   * person-header.csv} and {@code person/part-00003.csv.gz}.
   */
  static String table(TextFile file) {
    for (org.apache.flink.core.fs.Path path = file.path(); path != null; path = path.getParent()) {
      String stem =
          path.getName()
              .replaceFirst("(?i)(\\.(gz|zip))?$", "")
              .replaceFirst("\\.[A-Za-z]+$", "")
              .replaceFirst("(?i)(^|[-_.])part[-_.]?(\\d|[rm]-\\d).*", "")
              .replaceFirst("(?i)(^|[-_.])headers?($|[-_.])", "")
              .replaceFirst("(^\\d+|([-_]\\d+)+)$", "");
      if (!stem.isEmpty()) {
        return stem;
      }
    }
    return "";
  }

  /** Whether the name says that the file may go on where another left off. */
  static boolean isPart(TextFile file) {
    return file.path().getName().matches("(?i)(.*[-_.])?part[-_.]?(\\d|[rm]-\\d).*|\\d+(\\..*)?");
  }

  static boolean saysVertices(String table) {
    return words(table).anyMatch(VERTEX_WORDS::contains)
        && words(table).noneMatch(EDGE_WORDS::contains);
  }

  /** The label that a table's name suggests, if it is more than a word for vertices. */
  static Set<String> label(String table) {
    return table.isEmpty() || words(table).anyMatch(VERTEX_WORDS::contains)
        ? Set.of()
        : Set.of(Character.toUpperCase(table.charAt(0)) + table.substring(1));
  }

  /** The type that a table's name suggests: {@code WORKS_AT} for {@code worksAt}. */
  static String type(String table) {
    return table.isEmpty() || words(table).anyMatch(EDGE_WORDS::contains)
        ? RowMapping.DEFAULT_TYPE
        : table
            .replaceAll("(\\p{Ll})(\\p{Lu})", "$1_$2")
            .replaceAll("[- .]+", "_")
            .toUpperCase(Locale.ROOT);
  }

  private static Stream<String> words(String table) {
    return Arrays.stream(table.toLowerCase(Locale.ROOT).split("[^\\p{L}]+", -1));
  }
}
