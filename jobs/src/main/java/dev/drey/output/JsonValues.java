package dev.drey.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.drey.semantics.ValueText;
import dev.drey.value.Edge;
import dev.drey.value.Path;
import dev.drey.value.Point;
import dev.drey.value.Vertex;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as JSON. NaN, the infinities and temporal values, which JSON lacks, are strings.
 */
public final class JsonValues {
  private JsonValues() {}

  public static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Long integer) {
      json.writeNumber(integer);
    } else if (value instanceof Double real && Double.isFinite(real)) {
      json.writeNumber(real);
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Vertex vertex) {
      object(json, "id", vertex.id(), "labels", vertex.labels(), "properties", vertex.properties());
    } else if (value instanceof Edge edge) {
      object(
          json,
          "id",
          edge.id(),
          "type",
          edge.type(),
          "source",
          edge.source(),
          "target",
          edge.target(),
          "properties",
          edge.properties());
    } else if (value instanceof Path path) {
      object(json, "vertices", path.vertices(), "edges", path.edges());
    } else if (value instanceof Point point) {
      object(json, "crs", point.crs().title(), "coordinates", point.coordinates());
    } else {
      json.writeString(ValueText.plain(value));
    }
  }

  private static void object(JsonGenerator json, Object... namesAndValues) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      json.writeFieldName((String) namesAndValues[i]);
      write(json, namesAndValues[i + 1]);
    }
    json.writeEndObject();
  }
}
