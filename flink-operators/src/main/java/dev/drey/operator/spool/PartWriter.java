package dev.drey.operator.spool;

import dev.drey.operator.row.EmbeddingSerializer;
import dev.drey.operator.row.Frame;
import dev.drey.operator.row.RowLayout;
import dev.drey.row.Embedding;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.io.RichOutputFormat;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The sink that makes a {@link Part} of each task's rows and reports it in an accumulator. Flink
 * keeps the accumulators of the successful attempt only, so a restart neither loses nor doubles a
 * row.
 */
final class PartWriter extends RichOutputFormat<Embedding> {
  private static final long serialVersionUID = 1L;

  /** All tasks' inline rows together must fit in one of Flink's RPC messages. */
  private static final int INLINE_BYTES_OF_ALL_TASKS = 1 << 20;

  private final Path folder;
  private final String accumulator;
  private final int idSlots;
  private transient DataOutputSerializer buffer;
  private transient @Nullable Path file;
  private transient @Nullable OutputStream stream;
  private transient int task;
  private transient int bufferLimit;
  private transient long records;
  private transient long rows;

  @SuppressWarnings("NullAway.Init") // Flink calls open() before any other method.
  PartWriter(Path folder, String accumulator, RowLayout layout) {
    this.folder = folder;
    this.accumulator = accumulator;
    this.idSlots = layout.ids().size();
  }

  @Override
  public void configure(Configuration unused) {}

  /** The collection executor calls only this form of {@code open}. */
  @Override
  public void open(int taskNumber, int tasks) {
    task = taskNumber;
    bufferLimit = INLINE_BYTES_OF_ALL_TASKS / tasks;
    buffer = new DataOutputSerializer(1024);
  }

  @Override
  public void writeRecord(Embedding row) throws IOException {
    EmbeddingSerializer.write(row, buffer);
    records++;
    rows = Frame.plus(rows, row.weight(idSlots));
    if (buffer.length() > bufferLimit) {
      drain();
    }
  }

  private void drain() throws IOException {
    if (stream == null) {
      file =
          new Path(
              folder, "part-" + task + "-" + getRuntimeContext().getTaskInfo().getAttemptNumber());
      stream = folder.getFileSystem().create(file, FileSystem.WriteMode.OVERWRITE);
    }
    stream.write(buffer.getSharedBuffer(), 0, buffer.length());
    buffer.clear();
  }

  @Override
  public void close() throws IOException {
    if (stream != null) {
      try (OutputStream closing = stream) {
        drain();
        closing.flush();
      }
    }
    if (records > 0 && getRuntimeContext().getAccumulator(accumulator) == null) {
      ListAccumulator<Part> parts = new ListAccumulator<>();
      parts.add(new Part(task, records, rows, buffer.getCopyOfBuffer(), file));
      getRuntimeContext().addAccumulator(accumulator, parts);
    }
  }
}
