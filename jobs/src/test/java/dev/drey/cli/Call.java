package dev.drey.cli;

import dev.drey.console.Console;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** One run of the {@code drey} command inside the test's process. */
public record Call(int status, String out, String err) {

  public static Call drey(Object... args) {
    return piping("", args);
  }

  public static Call piping(String input, Object... args) {
    StringWriter out = new StringWriter();
    Call call = writingTo(out, input, args);
    return new Call(call.status, out.toString(), call.err);
  }

  static Call writingTo(Writer out, String input, Object... args) {
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            out,
            new PrintWriter(err, true),
            false,
            false);
    int status = Main.run(console, Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Call(status, "", err.toString());
  }

  public List<String> lines() {
    return out.lines().toList();
  }
}
