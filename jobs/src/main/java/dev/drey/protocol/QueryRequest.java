package dev.drey.protocol;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /db/{name}/query/v2}. */
public record QueryRequest(
    String statement, Map<String, @Nullable Object> parameters, boolean includeCounters) {

  /**
   * @param typed whether the parameters are {@link TypedJson}
   */
  public static QueryRequest fromJson(byte[] json, boolean typed) {
    Map<String, @Nullable Object> body = Json.parse(json, "The request body");
    Object given = body.get("parameters");
    Map<String, @Nullable Object> parameters =
        given == null ? Map.of() : Json.map(given, "parameters");
    return new QueryRequest(
        Json.as(String.class, body.get("statement"), "statement"),
        typed ? TypedJson.readMap(parameters) : parameters,
        Boolean.TRUE.equals(body.get("includeCounters")));
  }

  public byte[] toTypedJson() {
    return Json.object(
        json -> {
          json.writeStringField("statement", statement);
          json.writeFieldName("parameters");
          TypedJson.writeMap(json, parameters);
          json.writeBooleanField("includeCounters", includeCounters);
        });
  }
}
