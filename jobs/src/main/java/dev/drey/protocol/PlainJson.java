package dev.drey.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.drey.output.JsonValues;
import dev.drey.value.Edge;
import dev.drey.value.Path;
import dev.drey.value.Point;
import dev.drey.value.Vertex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as ordinary JSON. A path is the list of its vertices and edges, in turn. */
final class PlainJson {
  private PlainJson() {}

  static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Vertex vertex) {
      json.writeStartObject();
      json.writeStringField("elementId", Long.toString(vertex.id()));
      field(json, "labels", vertex.labels());
      field(json, "properties", vertex.properties());
      json.writeEndObject();
    } else if (value instanceof Edge edge) {
      json.writeStartObject();
      json.writeStringField("elementId", Long.toString(edge.id()));
      json.writeStringField("startNodeElementId", Long.toString(edge.source()));
      json.writeStringField("endNodeElementId", Long.toString(edge.target()));
      json.writeStringField("type", edge.type());
      field(json, "properties", edge.properties());
      json.writeEndObject();
    } else if (value instanceof Path path) {
      write(json, steps(path));
    } else if (value instanceof Point point) {
      json.writeString(WellKnownText.of(point));
    } else if (value instanceof Collection<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(json, (String) entry.getKey(), entry.getValue());
      }
      json.writeEndObject();
    } else {
      JsonValues.write(json, value);
    }
  }

  static void field(JsonGenerator json, String name, @Nullable Object value) throws IOException {
    json.writeFieldName(name);
    write(json, value);
  }

  static List<Object> steps(Path path) {
    List<Object> steps = new ArrayList<>(path.vertices().subList(0, 1));
    for (int i = 0; i < path.edges().size(); i++) {
      steps.add(path.edges().get(i));
      steps.add(path.vertices().get(i + 1));
    }
    return steps;
  }
}
