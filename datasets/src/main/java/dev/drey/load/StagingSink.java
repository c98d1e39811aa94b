package dev.drey.load;

import java.util.function.BiConsumer;

/** Takes a task's records into its {@link Stager}. */
class StagingSink<R> implements Feed.Sink<R> {
  private final Stager stager;
  private final BiConsumer<Stager, R> add;

  StagingSink(Stager stager, BiConsumer<Stager, R> add) {
    this.stager = stager;
    this.add = add;
  }

  @Override
  public void accept(R record) {
    add.accept(stager, record);
  }

  @Override
  public void cut() {
    stager.flush();
  }

  @Override
  public void finish() {
    stager.flush();
  }

  @Override
  public void close() {
    stager.close();
  }
}
