package dev.drey.benchmark.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes the command lines of child JVMs, each of which believes that it has {@code threads} cores.
 *
 * @param home the checkout
 */
public record Commands(Path home, int threads) {
  private static final String DREY_JAVA_OPTS = "DREY_JAVA_OPTS";
  private static final List<String> OPENED_FOR_PEERS =
      List.of(
          "java.io",
          "java.lang",
          "java.lang.reflect",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "sun.net.util",
          "sun.nio.ch");

  /** {@code bin/drey}, as a user calls it. */
  public ProcessBuilder drey(String... arguments) {
    ProcessBuilder command = new ProcessBuilder(launcher().toString());
    command.command().addAll(List.of(arguments));
    command.environment().merge(DREY_JAVA_OPTS, cores(), (own, added) -> own + " " + added);
    return command;
  }

  /** A JVM for Drey. Its options are read from {@code bin/drey}, so the two cannot drift apart. */
  public ProcessBuilder dreyJvm(String mainClass, List<String> arguments) throws IOException {
    String script = Files.readString(launcher());
    String options =
        String.join(
            " ",
            assignment(script, "options"),
            assignment(script, "heap"),
            System.getenv().getOrDefault(DREY_JAVA_OPTS, ""));
    return java(List.of(options.strip().split("\\s+")), ownClassPath(), mainClass, arguments);
  }

  /** A JVM for any other engine, which may take most of the machine's memory. */
  public ProcessBuilder peerJvm(String classPath, String mainClass, List<String> arguments) {
    List<String> options =
        new ArrayList<>(
            List.of("-XX:+UseParallelGC", "-XX:MaxRAMPercentage=55", "-Dfile.encoding=UTF-8"));
    OPENED_FOR_PEERS.forEach(name -> options.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    return java(options, classPath, mainClass, arguments);
  }

  public static String ownClassPath() {
    return System.getProperty("java.class.path");
  }

  private ProcessBuilder java(
      List<String> options, String classPath, String mainClass, List<String> arguments) {
    ProcessBuilder command =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.command().addAll(options);
    command.command().addAll(List.of(cores(), "-cp", classPath, mainClass));
    command.command().addAll(arguments);
    return command;
  }

  private String cores() {
    return "-XX:ActiveProcessorCount=" + threads;
  }

  private Path launcher() {
    return home.resolve("bin/drey");
  }

  private String assignment(String script, String variable) throws IOException {
    Matcher value = Pattern.compile("(?m)^" + variable + "=\"([^\"$]*)\"").matcher(script);
    if (!value.find()) {
      throw new IOException(
          launcher() + " no longer starts a line with a plain " + variable + "=\"...\".");
    }
    return value.group(1);
  }
}
