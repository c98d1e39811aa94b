package dev.drey.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A scenario that Drey does not pass, from {@code known-failures.txt}.
 *
 * @param failure a part of the message with which it must fail
 */
record KnownFailure(String reason, String failure) {
  private static final Pattern ENTRY =
      Pattern.compile("(.+)\\R  reason: (.+)\\R  fails with: (.+)");

  /** All of them, by the scenario's id. */
  static Map<String, KnownFailure> load() throws IOException {
    try (InputStream in = KnownFailure.class.getResourceAsStream("known-failures.txt")) {
      String text =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^#.*", "");
      assertThat(ENTRY.matcher(text).replaceAll("")).as("lines that are no entry").isBlank();
      return ENTRY
          .matcher(text)
          .results()
          .collect(
              Collectors.toMap(
                  entry -> entry.group(1),
                  entry -> new KnownFailure(entry.group(2), entry.group(3))));
    }
  }
}
