package dev.drey.csv.text;

import java.io.Serializable;

/**
 * The whole rows of a file that start from {@code start} up to {@code end}.
 *
 * @param line the number of the line at {@code start}
 */
public record Split(TextFile file, Dialect dialect, long start, long end, long line)
    implements Serializable {
  /** The rest of the file. */
  public static Split from(TextFile file, Dialect dialect, long start, long line) {
    return new Split(file, dialect, start, Long.MAX_VALUE, line);
  }

  /** About how many bytes there are to scan. */
  public long weight() {
    return file.isSeekable() ? Math.min(end, file.size()) - start : 4 * file.size();
  }
}
