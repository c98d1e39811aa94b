package dev.drey.cli;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** Tells a tiny graph from one that needs a cluster, without listing all of a large one. */
final class InputSize {
  private static final long PLAINLY_LARGE = 64 << 20;
  private static final int MOST_FILES = 5_000;

  private InputSize() {}

  /** The bytes under {@code path}, or {@link Long#MAX_VALUE} as soon as they are plainly many. */
  static long of(Path path) {
    try {
      FileSystem files = path.getFileSystem();
      Deque<FileStatus> unseen = new ArrayDeque<>(List.of(files.getFileStatus(path)));
      long bytes = 0;
      for (int seen = 0; !unseen.isEmpty(); seen++) {
        if (bytes > PLAINLY_LARGE || seen > MOST_FILES) {
          return Long.MAX_VALUE;
        }
        FileStatus file = unseen.pop();
        if (file.isDir()) {
          Collections.addAll(
              unseen,
              Objects.requireNonNullElse(files.listStatus(file.getPath()), new FileStatus[0]));
        } else {
          bytes += file.getLen();
        }
      }
      return bytes;
    } catch (IOException e) {
      // Opening the graph will say what is wrong, and needs no cluster for that.
      return 0;
    }
  }
}
