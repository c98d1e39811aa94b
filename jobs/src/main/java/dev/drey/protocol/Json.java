package dev.drey.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.drey.error.ErrorKind;
import dev.drey.session.JsonReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a message as one JSON object, and takes apart one that has been read. */
final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private Json() {}

  static byte[] object(Fields fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    object(bytes, fields);
    return bytes.toByteArray();
  }

  static void object(OutputStream out, Fields fields) {
    try {
      JsonGenerator json = FACTORY.createGenerator(out);
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
      json.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, @Nullable Object> parse(byte[] json, String source) {
    return JsonReader.object(JsonReader.value(json, source), source);
  }

  static Map<String, @Nullable Object> map(@Nullable Object value, String name) {
    return JsonReader.object(value, "'" + name + "'");
  }

  static List<?> list(@Nullable Object value, String name) {
    return as(List.class, value, name);
  }

  static <T> T as(Class<T> type, @Nullable Object value, String name) {
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    throw ErrorKind.USAGE_ERROR.error(
        "InvalidJson",
        "'%s' must be a %s.".formatted(name, type.getSimpleName().toLowerCase(Locale.ROOT)));
  }
}
