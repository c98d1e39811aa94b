package dev.drey.cli;

import dev.drey.cluster.JobRunner;
import dev.drey.csv.ReadOptions.FileGroup;
import dev.drey.csv.layout.InputFiles;
import dev.drey.error.ErrorKind;
import dev.drey.load.ImportOptions;
import dev.drey.load.ImportReport;
import dev.drey.load.Importer;
import dev.drey.output.TerminalText;
import dev.drey.store.GraphStore;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description = "Make a store from CSV files, whose layout is told from their content.",
    customSynopsis = {
      "drey import [OPTIONS] SOURCE STORE",
      "       drey import [OPTIONS] --nodes A:B=FILE... --relationships T=FILE... STORE"
    })
final class ImportCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..2",
      paramLabel = "[SOURCE] STORE",
      hideParamSyntax = true,
      description = "A file or folder to read, and a new folder to write.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--nodes",
      paramLabel = "[LABEL:...=]FILE,...",
      description =
          "Files of vertices, under the header of the first. Names may be regular expressions.")
  private List<String> nodes = new ArrayList<>();

  @Option(
      names = "--relationships",
      paramLabel = "[TYPE=]FILE,...",
      description = "Files of edges, likewise.")
  private List<String> relationships = new ArrayList<>();

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private Neo4jAdminOptions carriedOver = new Neo4jAdminOptions();
  @Mixin private EngineOptions engine = new EngineOptions();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    ImportOptions options =
        carriedOver.apply(
            input.toImportOptions(groups(nodes, true), groups(relationships, false)),
            input.rejects());
    if (paths.size() == 1 && !options.reading().namesFiles()) {
      throw ErrorKind.USAGE_ERROR.error(
          "MissingOption", "Name what to read and where to write it: drey import SOURCE STORE.");
    }
    Path source = GraphOptions.path(paths.size() == 2 ? paths.get(0) : ".");
    Path store = GraphOptions.path(paths.get(paths.size() - 1));
    if (GraphStore.isStore(source)) {
      throw ErrorKind.USAGE_ERROR.error(
          "AlreadyAStore", paths.get(0) + " is a store already. Query it, or copy the folder.");
    }
    ImportReport report;
    try (JobRunner runner = engine.near(store).newRunner(inputBytes(source, options))) {
      report = new Importer(runner).importGraph(source, store, options);
    }
    PrintWriter err = spec.commandLine().getErr();
    report.recognised().forEach(line -> err.println(TerminalText.escape(line)));
    report.warnings().forEach(line -> err.println("Warning: " + TerminalText.escape(line)));
    err.printf(
        Locale.ROOT,
        "Imported %,d vertices and %,d edges into %s.%n",
        report.vertices(),
        report.edges(),
        paths.get(paths.size() - 1));
    err.flush();
    return 0;
  }

  private static List<FileGroup> groups(List<String> arguments, boolean labels) {
    List<FileGroup> groups = new ArrayList<>();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      boolean named = equals >= 0 && !argument.substring(0, equals).contains("/");
      String names = named ? argument.substring(0, equals) : "";
      groups.add(
          new FileGroup(
              Arrays.stream(labels ? names.split(":", -1) : new String[] {names})
                  .map(String::strip)
                  .filter(name -> !name.isEmpty())
                  .toList(),
              // A comma within braces belongs to a regular expression, as in part-\d{1,3}.
              Arrays.stream(argument.substring(named ? equals + 1 : 0).split(",(?!\\d*})", -1))
                  .map(String::strip)
                  .filter(file -> !file.isEmpty())
                  .toList()));
    }
    return groups;
  }

  /** A name that is no file may be a pattern for any number of them. */
  private static long inputBytes(Path source, ImportOptions options) {
    if (!options.reading().namesFiles()) {
      return InputSize.of(source);
    }
    return (long)
        Stream.concat(
                options.reading().nodes().stream(), options.reading().relationships().stream())
            .flatMap(group -> group.files().stream())
            .mapToDouble(name -> InputSize.of(InputFiles.resolve(source, name)))
            .map(bytes -> bytes == 0 ? Double.POSITIVE_INFINITY : bytes)
            .sum();
  }
}
