package dev.drey.csv.layout;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The column names by which plain tables are known, in any letter case and with any word breaks.
 */
public final class PlainNames {
  /** Links vertices to edges without becoming a property. */
  public static final String LINK = "_id";

  static final List<String> LABELS = List.of("label", "labels", "type");
  static final List<String> TYPES = List.of("type", "kind", "relationship", "relation", "label");

  private static final List<String> IDS = List.of("id", "nodeid", "vertexid");
  private static final List<List<String>> ENDS =
      Stream.of(
              "src dst",
              "source target",
              "from to",
              "src dest",
              "source destination",
              "srcid dstid",
              "sourceid targetid",
              "fromid toid",
              "startid endid",
              "fromnodeid tonodeid",
              "node1 node2",
              "id1 id2")
          .map(pair -> List.of(pair.split(" ", -1)))
          .toList();

  /** The columns at which an edge starts and ends. */
  record Ends(int source, int target) {}

  private PlainNames() {}

  /** Whether a column of this name could be taken for more than a property. */
  public static boolean hasRole(String name) {
    return Stream.of(IDS, LABELS, TYPES, ENDS.get(0))
        .anyMatch(names -> names.contains(folded(name)));
  }

  static int id(List<String> cells) {
    return cells.contains(LINK) ? cells.indexOf(LINK) : first(cells, IDS);
  }

  static Optional<Ends> ends(List<String> cells) {
    return ENDS.stream()
        .map(pair -> new Ends(first(cells, pair.subList(0, 1)), first(cells, pair.subList(1, 2))))
        .filter(ends -> ends.source() >= 0 && ends.target() >= 0)
        .findFirst();
  }

  /** The column that has the earliest of the names, or -1. */
  static int first(List<String> cells, List<String> names) {
    List<String> folded = cells.stream().map(PlainNames::folded).toList();
    return names.stream()
        .mapToInt(name -> folded.indexOf(folded(name)))
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "").replace("-", "");
  }
}
