package dev.drey.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes input folders for tests. */
final class Folders {
  private Folders() {}

  static org.apache.flink.core.fs.Path flink(Path path) {
    return new org.apache.flink.core.fs.Path(path.toUri());
  }

  /** A new folder with a table of nodes and one of edges. */
  static Path of(Path parent, byte[] nodes, String edges) throws IOException {
    Path folder = Files.createTempDirectory(parent, "graph");
    Files.write(folder.resolve("nodes.csv"), nodes);
    Files.writeString(folder.resolve("edges.csv"), edges);
    return folder;
  }

  static Path of(Path parent, String nodes, String edges) throws IOException {
    return of(parent, nodes.getBytes(StandardCharsets.UTF_8), edges);
  }
}
