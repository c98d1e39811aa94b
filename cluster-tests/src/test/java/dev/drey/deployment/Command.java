package dev.drey.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A process whose output goes to files, which stay for a look after a failure. */
record Command(Process process, Path out, Path err) {
  static Command start(Path folder, Map<String, String> environment, List<String> words)
      throws IOException {
    Path out = Files.createTempFile(Files.createDirectories(folder), "process-", ".out");
    Path err = Path.of(out.toString().replace(".out", ".err"));
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("DREY_CLASSPATH");
    builder.environment().putAll(environment);
    return new Command(builder.start(), out, err);
  }

  int status() throws InterruptedException {
    try {
      return process.waitFor();
    } finally {
      process.destroyForcibly();
    }
  }

  /** Waits for success, and gives what was printed. */
  String output() throws IOException, InterruptedException {
    int status = status();
    assertThat(status).as(() -> "The exit status; see " + err + "\n" + lastErrors()).isZero();
    return Files.readString(out);
  }

  String lastErrors() {
    try {
      String text = Files.readString(err);
      return text.substring(Math.max(0, text.length() - 6000));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }
}
