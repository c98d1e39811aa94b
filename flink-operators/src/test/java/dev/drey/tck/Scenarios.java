package dev.drey.tck;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opencypher.tools.tck.api.CypherTCK;
import org.opencypher.tools.tck.api.Scenario;
import org.opencypher.tools.tck.constants.TCKTags;

/** Reads the scenarios from the TCK's jar. */
final class Scenarios {
  private Scenarios() {}

  /** All of them in the order of their ids, with the one that the TCK's own loader ignores. */
  static List<Scenario> load() throws IOException {
    URI features = URI.create(CypherTCK.class.getResource(CypherTCK.featuresPath()).toString());
    List<Scenario> scenarios = new ArrayList<>();
    try (FileSystem jar = FileSystems.newFileSystem(features, Map.of());
        Stream<Path> files = Files.walk(jar.getPath(CypherTCK.featuresPath()))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file).replace(TCKTags.IGNORE(), "");
        List<String> category = List.of(file.getName(1).toString());
        scenarios.addAll(
            asJava(CypherTCK.parseFeature(file, text, asScala(category).toList()).scenarios()));
      }
    }
    scenarios.sort(Comparator.comparing(Scenarios::id));
    return scenarios;
  }

  /** Such as {@code Match1 [7] #2}: the feature, the scenario and, in an outline, the example. */
  static String id(Scenario scenario) {
    String feature = scenario.featureName().split(" ")[0];
    String example = scenario.exampleIndex().isEmpty() ? "" : " #" + scenario.exampleIndex().get();
    return feature + " [" + scenario.number().get() + "]" + example;
  }

  /** Whether a scenario moves rows between operators, unlike one on an expression or an error. */
  static boolean exercisesDataflow(Scenario scenario) {
    return !scenario.categories().contains("expressions")
        && !scenario.tags().contains(TCKTags.NEGATIVE_TEST());
  }
}
