package dev.drey.benchmark.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.util.FileUtils;

/** Keeps what is slow to make from one run to the next. */
final class Folders {
  private Folders() {}

  /** Fills a folder that exists and is empty. */
  interface Maker {
    void fill(Path folder) throws IOException, InterruptedException;
  }

  /**
   * Gives {@code folder}, making it first if need be. One that was left unfinished is made anew.
   */
  static Path kept(Path folder, Maker maker) throws IOException, InterruptedException {
    Path done = folder.resolveSibling(folder.getFileName() + ".done");
    if (!Files.exists(done) || !Files.exists(folder)) {
      System.err.println("making " + folder);
      Files.deleteIfExists(done);
      delete(folder);
      maker.fill(Files.createDirectories(folder));
      Files.createFile(done);
    }
    return folder;
  }

  static void delete(Path folder) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }
}
