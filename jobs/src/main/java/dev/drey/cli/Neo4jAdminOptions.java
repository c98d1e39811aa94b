package dev.drey.cli;

import dev.drey.load.ImportOptions;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Options of neo4j-admin that have no counterpart of their own, accepted so that its commands carry
 * over.
 */
final class Neo4jAdminOptions {
  @Option(
      names = {"--skip-bad-relationships", "--skip-duplicate-nodes"},
      hidden = true)
  private boolean[] skips = {};

  /** Quoted line ends always work, integers are always 64 bits, and the rest tunes Neo4j. */
  @Option(
      names = {
        "--multiline-fields",
        "--normalize-types",
        "--strict",
        "--auto-skip-subsequent-headers",
        "--skip-bad-entries-logging"
      },
      hidden = true)
  @SuppressWarnings("UnusedVariable")
  private boolean[] needless = {};

  ImportOptions apply(ImportOptions options, @Nullable Path rejects) {
    return IntStream.range(0, skips.length).anyMatch(i -> skips[i])
        ? options.skippingBadRows(rejects)
        : options;
  }
}
