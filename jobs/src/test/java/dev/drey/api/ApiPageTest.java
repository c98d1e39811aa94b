package dev.drey.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java blocks of docs/api.md as one program, which must print the page's text blocks. */
class ApiPageTest {
  private static final String PROGRAM =
      """
      import dev.drey.api.*;
      import java.util.*;
      import org.apache.flink.api.common.typeinfo.Types;
      import org.apache.flink.api.java.*;
      import org.apache.flink.api.java.tuple.*;

      public class Page {
        public static void run(String folder) throws Exception {
          %s
        }
      }
      """;

  @Test
  void printsWhatThePageSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/api.md"));
    String statements =
        blocks(page, "java")
            .replace("getExecutionEnvironment()", "createCollectionsEnvironment()")
            .replace("\"datasets/", "\"../datasets/");
    Path source = Files.writeString(folder.resolve("Page.java"), PROGRAM.formatted(statements));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                printed,
                printed,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(printed.toString(StandardCharsets.UTF_8)).isZero();

    printed.reset();
    PrintStream console = System.out;
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, own)) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      Thread.currentThread().setContextClassLoader(loader);
      loader.loadClass("Page").getMethod("run", String.class).invoke(null, folder.toString());
    } finally {
      System.setOut(console);
      Thread.currentThread().setContextClassLoader(own);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .isEqualToNormalizingNewlines(blocks(page, "text"));
  }

  private static String blocks(String page, String language) {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }
}
