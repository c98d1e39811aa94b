package dev.drey.operator.row;

import dev.drey.row.Embedding;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes an embedding as its length, in one byte if it is short, and its bytes. */
public final class EmbeddingSerializer extends TypeSerializerSingleton<Embedding> {
  static final EmbeddingSerializer INSTANCE = new EmbeddingSerializer();

  private static final long serialVersionUID = 1L;
  private static final int LONG_ROW = 0xFF;

  public static void write(Embedding row, DataOutput target) throws IOException {
    writeLength(row.bytes().length, target);
    target.write(row.bytes());
  }

  public static Embedding read(DataInput source) throws IOException {
    byte[] bytes = new byte[readLength(source)];
    source.readFully(bytes);
    return new Embedding(bytes);
  }

  private static void writeLength(int length, DataOutput target) throws IOException {
    target.writeByte(Math.min(length, LONG_ROW));
    if (length >= LONG_ROW) {
      target.writeInt(length);
    }
  }

  private static int readLength(DataInput source) throws IOException {
    int length = source.readUnsignedByte();
    return length < LONG_ROW ? length : source.readInt();
  }

  @Override
  public void serialize(Embedding row, DataOutputView target) throws IOException {
    write(row, target);
  }

  @Override
  public Embedding deserialize(DataInputView source) throws IOException {
    return read(source);
  }

  @Override
  public Embedding deserialize(Embedding reuse, DataInputView source) throws IOException {
    return read(source);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    int length = readLength(source);
    writeLength(length, target);
    target.write(source, length);
  }

  @Override
  public Embedding copy(Embedding row) {
    return row;
  }

  @Override
  public Embedding copy(Embedding row, Embedding reuse) {
    return row;
  }

  @Override
  public boolean isImmutableType() {
    return true;
  }

  @Override
  public Embedding createInstance() {
    return new Embedding(new byte[1]);
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public TypeSerializerSnapshot<Embedding> snapshotConfiguration() {
    return new Configured();
  }

  /** Flink asks every serializer for one, though batch jobs keep no state. */
  public static final class Configured extends SimpleTypeSerializerSnapshot<Embedding> {
    public Configured() {
      super(() -> INSTANCE);
    }
  }
}
