package dev.drey.cli;

import dev.drey.console.Console;
import dev.drey.error.ErrorKind;
import dev.drey.session.JsonReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give values for {@code $name}. */
final class ParameterOptions {
  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "A value for $NAME: JSON, or else taken as text.")
  private List<String> assignments = new ArrayList<>();

  @Option(names = "--params", paramLabel = "FILE", description = "A JSON object of such values.")
  private @Nullable String file;

  Map<String, @Nullable Object> read(Console console) {
    Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
    if (file != null) {
      byte[] json = TextFiles.read(file, console).getBytes(StandardCharsets.UTF_8);
      parameters.putAll(JsonReader.object(JsonReader.value(json, file), file));
    }
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw ErrorKind.USAGE_ERROR.error(
            "InvalidOption", "--param takes NAME=VALUE, not '%s'.".formatted(assignment));
      }
      String name = assignment.substring(0, equals);
      parameters.put(name, value(name, assignment.substring(equals + 1)));
    }
    return parameters;
  }

  /** What starts like a list, a map or a quoted string must be one: a slip is not taken as text. */
  private static @Nullable Object value(String name, String text) {
    boolean json =
        text.matches(
            "(?s)[\\[{\"].*|true|false|null|-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?");
    return json ? JsonReader.value(text.getBytes(StandardCharsets.UTF_8), "--param " + name) : text;
  }
}
