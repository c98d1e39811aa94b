package dev.drey.operator.flow;

import java.io.IOException;
import org.apache.flink.api.common.io.GenericInputFormat;
import org.apache.flink.core.io.GenericInputSplit;
import org.jspecify.annotations.Nullable;

/** Hands out slice numbers as input splits, so that a task that is done early takes another. */
final class SliceSource extends GenericInputFormat<Integer> {
  private static final long serialVersionUID = 1L;

  private final int slices;
  private boolean taken;

  SliceSource(int slices) {
    this.slices = slices;
  }

  @Override
  public GenericInputSplit[] createInputSplits(int parallelism) throws IOException {
    return super.createInputSplits(slices);
  }

  @Override
  public void open(GenericInputSplit split) throws IOException {
    super.open(split);
    taken = false;
  }

  @Override
  public boolean reachedEnd() {
    return taken;
  }

  @Override
  public Integer nextRecord(@Nullable Integer reuse) {
    taken = true;
    return partitionNumber;
  }
}
