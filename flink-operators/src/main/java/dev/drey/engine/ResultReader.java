package dev.drey.engine;

import dev.drey.operator.spool.Part;
import dev.drey.row.Embedding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a result's parts, merging them by key if they are sorted. */
public final class ResultReader implements Iterator<List<@Nullable Object>>, AutoCloseable {
  private final ResultColumns columns;
  private final Function<Embedding, List<@Nullable Object>> decoder;
  private final List<Part.Reader> readers = new ArrayList<>();

  /** Without an order all keys are empty, and the parts follow one another. */
  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(
          Comparator.comparing(Head::row, Embedding::compareKey).thenComparingInt(Head::part));

  private List<@Nullable Object> current = List.of();
  private long copiesLeft;

  private record Head(Embedding row, int part) {}

  public ResultReader(ResultColumns columns, List<Part> parts) {
    this.columns = columns;
    this.decoder = columns.newDecoder();
    for (Part part : parts) {
      readers.add(part.open());
      advance(readers.size() - 1);
    }
  }

  @Override
  public boolean hasNext() {
    return copiesLeft > 0 || !heads.isEmpty();
  }

  @Override
  public List<@Nullable Object> next() {
    if (copiesLeft == 0) {
      Head head = heads.remove();
      current = decoder.apply(head.row);
      copiesLeft = columns.copies(head.row);
      advance(head.part);
    }
    copiesLeft--;
    return current;
  }

  private void advance(int part) {
    Embedding row = readers.get(part).next();
    if (row != null) {
      heads.add(new Head(row, part));
    }
  }

  @Override
  public void close() {
    readers.forEach(Part.Reader::close);
  }
}
