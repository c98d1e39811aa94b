package dev.drey.csv.mapping;

import dev.drey.csv.cell.BadValue;
import dev.drey.csv.text.Row;
import dev.drey.csv.text.RowScanner;
import dev.drey.csv.text.Split;
import dev.drey.records.Faults;
import dev.drey.records.Origins;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Leads one task through the rows of a split, and knows where it stands. */
public final class RowContext {
  private static final int REMEMBERED_NAMES = 4096;

  private final Faults faults;
  private final Map<String, Set<String>> labelSets = new HashMap<>();
  private long origin;

  public RowContext(Faults faults) {
    this.faults = faults;
  }

  /** Calls {@code action} for each row, and reports those at which it throws {@link BadValue}. */
  public void forEach(Split split, int maxFieldBytes, Consumer<Row> action) {
    try (RowScanner scanner = new RowScanner(split, maxFieldBytes)) {
      for (Row row = scanner.next(); row != null; row = scanner.next()) {
        origin = Origins.of(split.file().number(), row.line());
        try {
          row.requireWellFormed();
          action.accept(row);
        } catch (BadValue fault) {
          faults.reject(origin, fault.detail(), fault.getMessage());
        }
        String guess = row.takeGuess();
        if (guess != null) {
          warn(
              "encoding",
              BadValue.show(guess)
                  + " is not UTF-8 and was read as Windows-1252. If that is wrong, pass --encoding");
        }
      }
    }
  }

  public long origin() {
    return origin;
  }

  void warn(String topic, String message) {
    faults.warn(origin, topic, message);
  }

  /** The labels that a text stands for. Most files repeat a few, which then share one set. */
  Set<String> labels(String text, Supplier<Set<String>> parse) {
    if (labelSets.size() > REMEMBERED_NAMES) {
      labelSets.clear();
    }
    return labelSets.computeIfAbsent(text, unused -> parse.get());
  }
}
