package dev.drey.benchmark.peer;

import dev.drey.benchmark.engine.Worker;
import dev.drey.benchmark.figure.Contender;
import dev.drey.benchmark.process.Child;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds an adapter in {@code benchmarks/peers}, which the project's own build never sees. */
public final class PeerBuild {
  private PeerBuild() {}

  /** Resolves a peer's jars, compiles its adapter into {@code folder}, and gives the class path. */
  public static String classPath(Path home, Contender peer, Path folder)
      throws IOException, InterruptedException {
    Path source = home.resolve("benchmarks/peers/" + peer);
    Path pom = source.resolve("pom.xml");
    Path jars = Files.createDirectories(folder).resolve("classpath.txt");
    if (jars.toFile().lastModified() < pom.toFile().lastModified()) {
      ProcessBuilder maven =
          new ProcessBuilder(
              "mvn",
              "-B",
              "-q",
              "-f",
              pom.toString(),
              "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
              "-Dmdep.regenerateFile",
              "-Dmdep.outputFile=" + jars);
      Child.run(maven, folder.resolve("maven.log"), Duration.ofHours(1));
    }
    String classPath =
        String.join(
            File.pathSeparator, folder.toString(), harness(), Files.readString(jars).strip());
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-nowarn", "-cp", classPath, "-d", folder.toString()));
    try (Stream<Path> files = Files.list(source)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
    }
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new))
        != 0) {
      throw new IOException("The adapter in " + source + " does not compile.");
    }
    return classPath;
  }

  /** This module's classes, without Drey and its Flink. */
  private static String harness() {
    URL location = Worker.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(location.toString())).toString();
  }
}
