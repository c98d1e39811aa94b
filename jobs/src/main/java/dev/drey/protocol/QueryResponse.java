package dev.drey.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.drey.planner.explain.PlanDescription;
import dev.drey.session.Answer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a statement that succeeded.
 *
 * @param database the one that is selected after the statement, which {@code USE} changes
 */
public record QueryResponse(Answer answer, @Nullable String database) {
  private static final String ROWS = "rows";

  /** The names of the counters, by the engine's keys. */
  private static final Map<String, String> COUNTERS =
      new TreeMap<>(
          Map.of(
              "+nodes",
              "nodesCreated",
              "-nodes",
              "nodesDeleted",
              "+relationships",
              "relationshipsCreated",
              "-relationships",
              "relationshipsDeleted",
              "+properties",
              "propertiesSet",
              "-properties",
              "propertiesRemoved",
              "+labels",
              "labelsAdded",
              "-labels",
              "labelsRemoved",
              "+indexes",
              "indexesAdded",
              "-indexes",
              "indexesRemoved"));

  /** Writes this response, which uses up the answer's rows. */
  public void write(OutputStream out, boolean typed, boolean includeCounters) {
    Json.object(
        out,
        json -> {
          writeData(json, typed);
          if (includeCounters) {
            writeCounters(json);
          }
          if (!answer.warnings().isEmpty()) {
            PlainJson.field(
                json,
                "notifications",
                answer.warnings().stream()
                    .map(text -> Map.of("severity", "WARNING", "description", text))
                    .toList());
          }
          if (answer.plan() != null) {
            json.writeFieldName(answer.onlyPlanned() ? "queryPlan" : "profiledQueryPlan");
            writePlan(json, answer.plan());
          }
          json.writeStringField("database", database);
        });
  }

  private void writeData(JsonGenerator json, boolean typed) throws IOException {
    json.writeObjectFieldStart("data");
    PlainJson.field(json, "fields", answer.columns());
    json.writeArrayFieldStart("values");
    while (answer.rows().hasNext()) {
      if (typed) {
        TypedJson.writeList(json, answer.rows().next());
      } else {
        PlainJson.write(json, answer.rows().next());
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeCounters(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("counters");
    json.writeBooleanField("containsUpdates", !answer.changes().isEmpty());
    for (Map.Entry<String, String> counter : COUNTERS.entrySet()) {
      json.writeNumberField(
          counter.getValue(), answer.changes().getOrDefault(counter.getKey(), 0L));
    }
    json.writeEndObject();
  }

  private static void writePlan(JsonGenerator json, PlanDescription plan) throws IOException {
    Map<String, @Nullable Object> arguments = new LinkedHashMap<>(plan.measured());
    Object rows = arguments.remove(ROWS);
    arguments.put("Details", plan.details());
    arguments.put("EstimatedRows", Math.min(plan.estimatedRows(), Double.MAX_VALUE));
    json.writeStartObject();
    json.writeStringField("operatorType", plan.operator());
    PlainJson.field(json, "arguments", arguments);
    if (rows != null) {
      PlainJson.field(json, "records", rows);
    }
    json.writeArrayFieldStart("children");
    for (PlanDescription child : plan.children()) {
      writePlan(json, child);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Reads what {@link #write} gives for typed values with counters. */
  public static QueryResponse fromTypedJson(byte[] json, long startNanos) {
    Map<String, @Nullable Object> body = Json.parse(json, "The server's answer");
    Map<String, @Nullable Object> data = Json.map(body.get("data"), "data");
    List<List<@Nullable Object>> rows = new ArrayList<>();
    Json.list(data.get("values"), "values").forEach(row -> rows.add(TypedJson.readList(row)));
    List<String> warnings =
        Json.list(body.getOrDefault("notifications", List.of()), "notifications").stream()
            .map(note -> String.valueOf(Json.map(note, "notifications").get("description")))
            .toList();
    Map<String, @Nullable Object> counters = Json.map(body.get("counters"), "counters");
    Map<String, Long> changes = new TreeMap<>();
    COUNTERS.forEach(
        (key, name) -> {
          if (counters.get(name) instanceof Long count && count > 0) {
            changes.put(key, count);
          }
        });
    Object plan = body.getOrDefault("queryPlan", body.get("profiledQueryPlan"));
    List<String> columns =
        Json.list(data.get("fields"), "fields").stream().map(String::valueOf).toList();
    return new QueryResponse(
        new Answer(
            columns,
            rows.iterator(),
            rows.size(),
            warnings,
            plan == null ? null : readPlan(plan),
            body.containsKey("queryPlan"),
            changes,
            startNanos,
            null,
            () -> {}),
        body.get("database") instanceof String name ? name : null);
  }

  private static PlanDescription readPlan(Object json) {
    Map<String, @Nullable Object> plan = Json.map(json, "queryPlan");
    Map<String, @Nullable Object> arguments = Json.map(plan.get("arguments"), "arguments");
    Map<String, Long> measured = new LinkedHashMap<>();
    if (plan.get("records") instanceof Long rows) {
      measured.put(ROWS, rows);
    }
    arguments.forEach(
        (name, value) -> {
          if (value instanceof Long count) {
            measured.put(name, count);
          }
        });
    return new PlanDescription(
        Json.as(String.class, plan.get("operatorType"), "operatorType"),
        Json.as(String.class, arguments.get("Details"), "Details"),
        Json.as(Double.class, arguments.get("EstimatedRows"), "EstimatedRows"),
        measured,
        Json.list(plan.get("children"), "children").stream().map(QueryResponse::readPlan).toList());
  }
}
