package dev.drey.export;

import dev.drey.semantics.Types;
import dev.drey.semantics.ValueText;
import dev.drey.semantics.ValueType;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The layouts in which a graph can be written, and what each can hold. */
public enum ExportLayout {
  NEO4J,
  GRADOOP,
  PLAIN;

  private static final Set<ValueType> NOT_IN_GRADOOP =
      EnumSet.of(
          ValueType.ZONED_DATETIME, ValueType.ZONED_TIME, ValueType.DURATION, ValueType.POINT);

  /**
   * The properties as this layout can hold them.
   *
   * @param losses hears what was changed, in words that are the same for all values of a kind
   */
  public Map<String, Object> fit(Map<String, Object> properties, Consumer<String> losses) {
    Map<String, Object> fitted = properties;
    for (Map.Entry<String, Object> property : properties.entrySet()) {
      Object value = property.getValue();
      boolean vanishes = vanishes(value);
      if (vanishes || !hasTypeFor(value)) {
        String kind =
            vanishes
                ? ValueText.literal(value)
                : ValueType.of(value) == ValueType.LIST
                    ? "a list of such items"
                    : "a " + Types.nameOf(value);
        losses.accept(
            "%s in %s (%s)"
                .formatted(
                    kind,
                    ValueText.name(property.getKey()),
                    vanishes ? "left out" : "written as text"));
        fitted = new LinkedHashMap<>(fitted);
        fitted.compute(property.getKey(), (key, old) -> vanishes ? null : ValueText.plain(value));
      }
    }
    return fitted;
  }

  /** The one label that stands for a set in Gradoop's layout. */
  public static String soleLabel(Set<String> labels, Consumer<String> losses) {
    String joined = String.join("_", new TreeSet<>(labels));
    if (labels.size() > 1) {
      losses.accept("several labels on one vertex (joined with underscores)");
    }
    return joined;
  }

  /** Whether the value would be an empty field, which means that there is none. */
  private boolean vanishes(Object value) {
    return value instanceof List<?> items
        ? items.isEmpty() || (items.size() == 1 && "".equals(items.get(0)))
        : this == GRADOOP && "".equals(value);
  }

  private boolean hasTypeFor(Object value) {
    if (value instanceof List<?> items) {
      ValueType first = ValueType.of(items.get(0));
      return items.stream()
          .allMatch(
              item ->
                  ValueType.of(item) == first
                      && first != ValueType.LIST
                      && item != null
                      && hasTypeFor(item));
    }
    ValueType type = ValueType.of(value);
    return type != ValueType.MAP && !(this == GRADOOP && NOT_IN_GRADOOP.contains(type));
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
