package dev.drey.operator.aggregate;

import dev.drey.operator.row.Frame;
import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import dev.drey.row.ValueCodec;
import dev.drey.semantics.Arithmetic;
import dev.drey.semantics.Comparisons;
import dev.drey.semantics.Types;
import dev.drey.value.CypherDuration;
import org.jspecify.annotations.Nullable;

/** The aggregates whose state does not grow. */
final class Scalars {
  private Scalars() {}

  static final class Count implements Accumulator {
    private long count;

    void add(long times) {
      count = Frame.plus(count, times);
    }

    @Override
    public void add(Object value, long times) {
      add(times);
    }

    @Override
    public void write(ByteWriter out) {
      out.writeVarLong(count);
    }

    @Override
    public void merge(ByteReader in) {
      add(in.readVarLong());
    }

    @Override
    public Object result() {
      return count;
    }
  }

  /** Integers are summed apart from floats and durations, so that they stay exact. */
  static final class Sum implements Accumulator {
    private long integers;
    private @Nullable Object others;

    void addInteger(long value, long times) {
      integers =
          Arithmetic.addIntegers(
              integers, times == 1 ? value : Arithmetic.multiplyIntegers(value, times));
    }

    @Override
    public void add(Object value, long times) {
      if (value instanceof Long integer) {
        addInteger(integer, times);
      } else {
        others = addAmount("sum()", others, value, times);
      }
    }

    @Override
    public void write(ByteWriter out) {
      out.writeLong(integers);
      ValueCodec.write(others, out);
    }

    @Override
    public void merge(ByteReader in) {
      addInteger(in.readLong(), 1);
      Object more = ValueCodec.read(in);
      if (more != null) {
        add(more, 1);
      }
    }

    @Override
    public @Nullable Object result() {
      return others == null
          ? (Object) integers
          : integers == 0 ? others : Arithmetic.add(others, integers);
    }
  }

  static final class Average implements Accumulator {
    private long count;
    private @Nullable Object total;

    @Override
    public void add(Object value, long times) {
      total =
          addAmount(
              "avg()",
              total,
              value instanceof Long integer ? (Object) integer.doubleValue() : value,
              times);
      count = Frame.plus(count, times);
    }

    @Override
    public void write(ByteWriter out) {
      out.writeVarLong(count);
      ValueCodec.write(total, out);
    }

    @Override
    public void merge(ByteReader in) {
      count = Frame.plus(count, in.readVarLong());
      Object more = ValueCodec.read(in);
      total = more == null ? total : addAmount("avg()", total, more, 1);
    }

    @Override
    public @Nullable Object result() {
      return Arithmetic.divide(total, count);
    }
  }

  /** The least value in the order of {@code ORDER BY}, or with a sign of -1 the greatest. */
  static final class Extreme implements Accumulator {
    private final int sign;
    private @Nullable Object best;

    Extreme(int sign) {
      this.sign = sign;
    }

    @Override
    public void add(Object value, long times) {
      if (best == null || Integer.signum(Comparisons.order(value, best)) == -sign) {
        best = value;
      }
    }

    @Override
    public void write(ByteWriter out) {
      ValueCodec.write(best, out);
    }

    @Override
    public void merge(ByteReader in) {
      Object other = ValueCodec.read(in);
      if (other != null) {
        add(other, 1);
      }
    }

    @Override
    public @Nullable Object result() {
      return best;
    }
  }

  /**
   * Merges means and squared distances from them, which loses less precision than sums of squares.
   */
  static final class Deviation implements Accumulator {
    private final boolean ofSample;
    private long count;
    private double mean;
    private double squares;

    Deviation(boolean ofSample) {
      this.ofSample = ofSample;
    }

    @Override
    public void add(Object value, long times) {
      if (!(value instanceof Number number)) {
        throw Types.mismatch("stDev()", "a number", value);
      }
      combine(times, number.doubleValue(), 0);
    }

    private void combine(long otherCount, double otherMean, double otherSquares) {
      if (otherCount > 0) {
        double gap = otherMean - mean;
        double share = (double) otherCount / Frame.plus(count, otherCount);
        mean += gap * share;
        squares += otherSquares + gap * gap * count * share;
        count += otherCount;
      }
    }

    @Override
    public void write(ByteWriter out) {
      out.writeVarLong(count);
      out.writeLong(Double.doubleToLongBits(mean));
      out.writeLong(Double.doubleToLongBits(squares));
    }

    @Override
    public void merge(ByteReader in) {
      combine(
          in.readVarLong(),
          Double.longBitsToDouble(in.readLong()),
          Double.longBitsToDouble(in.readLong()));
    }

    @Override
    public Object result() {
      return count < 2 ? 0.0 : Math.sqrt(squares / (ofSample ? count - 1 : count));
    }
  }

  private static @Nullable Object addAmount(
      String function, @Nullable Object total, Object value, long times) {
    if (!(value instanceof Double || value instanceof CypherDuration)) {
      throw Types.mismatch(function, "numbers or durations", value);
    }
    Object amount = times == 1 ? value : Arithmetic.multiply(value, times);
    return total == null ? amount : Arithmetic.add(total, amount);
  }
}
