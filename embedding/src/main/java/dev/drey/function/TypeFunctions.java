package dev.drey.function;

import dev.drey.semantics.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code valueType()} and {@code IS :: type}. */
final class TypeFunctions {
  /** The order in which the alternatives of a type are written. */
  private static final List<String> ORDER =
      List.of(
          "BOOLEAN",
          "STRING",
          "INTEGER",
          "FLOAT",
          "DATE",
          "LOCAL TIME",
          "ZONED TIME",
          "LOCAL DATETIME",
          "ZONED DATETIME",
          "DURATION",
          "POINT",
          "NODE",
          "RELATIONSHIP",
          "MAP",
          "LIST",
          "PATH");

  private TypeFunctions() {}

  static void register(Library library) {
    library.addNullAware(
        "valueType", 1, 1, call -> Union.of(Collections.singletonList(call.valueOrNull(0))).text());
    library.addOperator("is typed", call -> isTyped(call.valueOrNull(0), call.list(1)));
  }

  /**
   * @param alternatives each a type's name or, for a list, the alternatives of its items
   */
  private static boolean isTyped(@Nullable Object value, List<?> alternatives) {
    if (alternatives.contains(Types.nameOf(value))
        || (value != null && alternatives.contains("ANY"))
        || (alternatives.contains("PROPERTY VALUE") && Types.isStorable(value))) {
      return true;
    }
    return value instanceof List<?> items
        && alternatives.stream()
            .anyMatch(
                type ->
                    type instanceof List<?> itemType
                        && items.stream().allMatch(item -> isTyped(item, itemType)));
  }

  /**
   * The narrowest type of some values.
   *
   * @param lists the types of the items of those that are lists, of which none covers another
   */
  private record Union(Set<String> names, List<Union> lists) {
    static Union of(List<?> values) {
      Set<String> names = new HashSet<>();
      List<Union> lists = new ArrayList<>();
      for (Object value : values) {
        names.add(Types.nameOf(value));
        if (value instanceof List<?> list) {
          Union items = of(list);
          if (lists.stream().noneMatch(known -> known.covers(items))) {
            lists.removeIf(items::covers);
            lists.add(items);
          }
        }
      }
      return new Union(names, lists);
    }

    boolean covers(Union other) {
      return names.containsAll(other.names)
          && other.lists.stream()
              .allMatch(theirs -> lists.stream().anyMatch(ours -> ours.covers(theirs)));
    }

    String text() {
      boolean nullable = names.contains("NULL");
      List<String> parts = new ArrayList<>();
      for (String name : ORDER) {
        if (name.equals("LIST")) {
          lists.stream().map(items -> "LIST<" + items.text() + ">").sorted().forEach(parts::add);
        } else if (names.contains(name)) {
          parts.add(name);
        }
      }
      if (parts.isEmpty()) {
        return nullable ? "NULL" : "NOTHING";
      }
      return parts.stream()
          .map(part -> nullable ? part : part + " NOT NULL")
          .collect(Collectors.joining(" | "));
    }
  }
}
