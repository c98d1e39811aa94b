package dev.drey.benchmark.generator;

import dev.drey.benchmark.snb.SnbTable;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** The open files of a graph being written. */
final class Tables implements Closeable {
  private final Writer[] files = new Writer[SnbTable.values().length];
  private final StringBuilder line = new StringBuilder();

  Tables(Path folder) throws IOException {
    for (SnbTable table : SnbTable.values()) {
      Path section = Files.createDirectories(folder.resolve(table.section()));
      files[table.ordinal()] = Files.newBufferedWriter(section.resolve(table.stem() + "_0_0.csv"));
      add(table, table.header());
    }
  }

  void add(SnbTable table, Object... fields) {
    line.setLength(0);
    for (Object field : fields) {
      line.append(field).append('|');
    }
    line.setCharAt(line.length() - 1, '\n');
    try {
      files[table.ordinal()].append(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    for (Writer file : files) {
      file.close();
    }
  }
}
