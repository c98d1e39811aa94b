package dev.drey.cluster;

import dev.drey.error.ErrorKind;
import java.io.IOException;
import java.nio.file.Files;
import java.util.UUID;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A runner's private folder for temporary files. It is made on first use. */
final class Scratch implements AutoCloseable {
  private final @Nullable Path parent;
  private @Nullable Path root;
  private long paths;

  /** Scratch space under {@code parent}, or in this machine's temporary folder if that is null. */
  Scratch(@Nullable Path parent) {
    this.parent = parent;
  }

  synchronized Path newPath() {
    if (root == null) {
      root = create();
    }
    return new Path(root, Long.toString(paths++));
  }

  private Path create() {
    try {
      if (parent == null) {
        return Path.fromLocalFile(Files.createTempDirectory("drey-").toFile());
      }
      Path folder = new Path(parent, ".drey-scratch-" + UUID.randomUUID());
      if (!folder.getFileSystem().mkdirs(folder)) {
        throw new IOException("it cannot be written");
      }
      return folder.makeQualified(folder.getFileSystem());
    } catch (IOException e) {
      throw ErrorKind.ENGINE_ERROR.error(
          "NoScratchSpace",
          "Cannot make a folder for temporary files in %s (%s). Name another place with --scratch."
              .formatted(
                  parent == null ? System.getProperty("java.io.tmpdir") : parent, e.getMessage()),
          e);
    }
  }

  @Override
  public synchronized void close() {
    if (root == null) {
      return;
    }
    try {
      root.getFileSystem().delete(root, true);
    } catch (IOException e) {
      // The work is done, and leftover temporary files must not make it look failed.
      org.slf4j.LoggerFactory.getLogger(Scratch.class).warn("Could not delete {}", root, e);
    }
    root = null;
  }
}
