package dev.drey.operator.row;

import dev.drey.row.Embedding;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.typeinfo.AtomicType;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeComparator;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/** Tells Flink how to ship embeddings, and that their key, {@link #KEY}, is the key inside them. */
public final class EmbeddingType extends TypeInformation<Embedding>
    implements AtomicType<Embedding> {
  public static final EmbeddingType INSTANCE = new EmbeddingType();

  /** The field expression for joining, grouping, partitioning and sorting embeddings. */
  public static final String KEY = "*";

  private static final long serialVersionUID = 1L;

  private EmbeddingType() {}

  @Override
  public TypeSerializer<Embedding> createSerializer(ExecutionConfig config) {
    return EmbeddingSerializer.INSTANCE;
  }

  @Override
  public TypeComparator<Embedding> createComparator(boolean ascending, ExecutionConfig config) {
    // A descending order is in the key's bytes. The collection executor passes false for grouping.
    return new EmbeddingComparator();
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public Class<Embedding> getTypeClass() {
    return Embedding.class;
  }

  @Override
  public boolean isKeyType() {
    return true;
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof EmbeddingType;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EmbeddingType;
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return "Embedding";
  }
}
