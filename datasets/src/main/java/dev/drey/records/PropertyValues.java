package dev.drey.records;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The properties of one element. Rows of one file share their list of keys. A key may recur, but
 * has at most one value that is not null.
 */
public final class PropertyValues {
  public static final PropertyValues NONE = new PropertyValues(List.of(), new Object[0]);

  private final List<String> keys;
  private final @Nullable Object[] values;

  public PropertyValues(List<String> keys, @Nullable Object[] values) {
    this.keys = keys;
    this.values = values;
  }

  public static PropertyValues of(Map<String, ?> properties) {
    return new PropertyValues(List.copyOf(properties.keySet()), properties.values().toArray());
  }

  public List<String> keys() {
    return keys;
  }

  public @Nullable Object value(int index) {
    return values[index];
  }

  /** A new, modifiable map of the values that are present. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value != null) {
        map.put(keys.get(i), value);
      }
    }
    return map;
  }
}
