package dev.drey.operator.row;

import static java.util.Objects.requireNonNull;

import dev.drey.planner.expr.Variable;
import dev.drey.row.ByteReader;
import dev.drey.row.Embedding;
import dev.drey.row.ValueCodec;
import it.unimi.dsi.fastutil.HashCommon;
import org.apache.flink.api.java.functions.KeySelector;

/**
 * Picks a row's task by an id or a row number, keeping runs of {@code run} consecutive ones
 * together.
 */
public final class Partitioning implements KeySelector<Embedding, Long> {
  private static final long serialVersionUID = 1L;

  private final RowLayout layout;
  private final Variable variable;
  private final int run;

  public Partitioning(RowLayout layout, Variable variable, int run) {
    this.layout = layout;
    this.variable = variable;
    this.run = run;
  }

  @Override
  public Long getKey(Embedding row) {
    long number = variable.isId() ? row.id(layout.ids().indexOf(variable)) : rowNumber(row);
    return (long) Long.hashCode(HashCommon.mix(number / run));
  }

  private long rowNumber(Embedding row) {
    ByteReader values = new ByteReader(row.bytes());
    values.reset(row.bytes(), row.keyEnd() + layout.ids().size() * Long.BYTES);
    values.readVarLong();
    for (int before = layout.values().indexOf(variable); before > 0; before--) {
      ValueCodec.read(values);
    }
    return (Long) requireNonNull(ValueCodec.read(values));
  }
}
