package dev.drey.operator.path.partitioned;

import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import java.util.BitSet;

/**
 * What each task tells all tasks at the end of a superstep. From the sum they all draw the same
 * conclusions, so none has to be in charge.
 */
final class Status {
  /** How wide a bucket is, in typical edges of the paths that are being found. */
  private static final double BUCKET_EDGES = 1;

  /** The tasks that have searches to start. */
  final BitSet waiting = new BitSet();

  boolean busy;
  boolean outOfMemory;

  /** How many searches the next batch may have. */
  int batchSize = Integer.MAX_VALUE;

  /** The least priority of a label that had not been expanded. */
  double nearest = Double.POSITIVE_INFINITY;

  private double logCostSum;
  private long costSamples;

  /** Notes the mean cost of an edge on a path that was expanded. */
  void sample(double costPerHop) {
    if (costPerHop > 0 && Double.isFinite(costPerHop)) {
      logCostSum += Math.log(costPerHop);
      costSamples++;
    }
  }

  /** A bucket width from the geometric mean of the samples, which a few huge costs do not sway. */
  double bucketWidth(double otherwise) {
    return costSamples == 0 ? otherwise : BUCKET_EDGES * Math.exp(logCostSum / costSamples);
  }

  void write(ByteWriter out) {
    Message.writeBytes(waiting.toByteArray(), out);
    out.writeByte(busy ? 1 : 0);
    out.writeByte(outOfMemory ? 1 : 0);
    out.writeVarLong(batchSize);
    out.writeLong(Double.doubleToLongBits(nearest));
    out.writeLong(Double.doubleToLongBits(logCostSum));
    out.writeVarLong(costSamples);
  }

  /** Adds what another task wrote. */
  void add(ByteReader in) {
    waiting.or(BitSet.valueOf(Message.readBytes(in)));
    busy |= in.readByte() == 1;
    outOfMemory |= in.readByte() == 1;
    batchSize = Math.min(batchSize, Message.readInt(in));
    nearest = Math.min(nearest, Double.longBitsToDouble(in.readLong()));
    logCostSum += Double.longBitsToDouble(in.readLong());
    costSamples += in.readVarLong();
  }

  /** How many of the next batch's searches a task starts. */
  int shareOf(int task) {
    int tasks = waiting.cardinality();
    int place = waiting.get(0, task).cardinality();
    return waiting.get(task) ? batchSize / tasks + (place < batchSize % tasks ? 1 : 0) : 0;
  }
}
