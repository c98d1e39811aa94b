package dev.drey.operator.row;

import static java.util.Objects.requireNonNull;

import dev.drey.row.Embedding;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeComparator;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.core.memory.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Compares and hashes embeddings by their key, whose first bytes are Flink's normalized key. */
final class EmbeddingComparator extends TypeComparator<Embedding> {
  private static final long serialVersionUID = 1L;

  private transient @Nullable Embedding reference;

  @Override
  public int hash(Embedding row) {
    return row.keyHash();
  }

  @Override
  public void setReference(Embedding row) {
    reference = row;
  }

  @Override
  public boolean equalToReference(Embedding candidate) {
    return requireNonNull(reference).compareKey(candidate) == 0;
  }

  @Override
  public int compareToReference(TypeComparator<Embedding> other) {
    return requireNonNull(((EmbeddingComparator) other).reference)
        .compareKey(requireNonNull(reference));
  }

  @Override
  public int compare(Embedding first, Embedding second) {
    return first.compareKey(second);
  }

  @Override
  public int compareSerialized(DataInputView first, DataInputView second) throws IOException {
    return EmbeddingSerializer.read(first).compareKey(EmbeddingSerializer.read(second));
  }

  @Override
  public void putNormalizedKey(Embedding row, MemorySegment target, int offset, int length) {
    int copied = Math.min(length, row.keyEnd() - row.keyStart());
    target.put(offset, row.bytes(), row.keyStart(), copied);
    for (int i = copied; i < length; i++) {
      target.put(offset + i, (byte) 0);
    }
  }

  @Override
  public boolean supportsNormalizedKey() {
    return true;
  }

  /** Flink cuts keys without a fixed length to 8 bytes, and keeps up to 16 of those with one. */
  @Override
  public int getNormalizeKeyLen() {
    return 2 * Long.BYTES;
  }

  @Override
  public boolean isNormalizedKeyPrefixOnly(int keyBytes) {
    return true;
  }

  @Override
  public boolean invertNormalizedKey() {
    return false;
  }

  @Override
  public boolean supportsSerializationWithKeyNormalization() {
    return false;
  }

  @Override
  public void writeWithKeyNormalization(Embedding row, DataOutputView target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Embedding readWithKeyDenormalization(Embedding reuse, DataInputView source) {
    throw new UnsupportedOperationException();
  }

  @Override
  public TypeComparator<Embedding> duplicate() {
    return new EmbeddingComparator();
  }

  @Override
  public int extractKeys(Object row, Object[] target, int index) {
    target[index] = row;
    return 1;
  }

  @Override
  public TypeComparator<?>[] getFlatComparators() {
    return new TypeComparator<?>[] {this};
  }
}
