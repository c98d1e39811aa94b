package dev.drey.console;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt of the command's thread, and holds the process until
 * that thread has cancelled its job and deleted its temporary files.
 */
public final class Shutdown implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 15;
  private static volatile boolean requested;

  private final CompletableFuture<Boolean> cleanedUp = new CompletableFuture<>();

  private Shutdown() {}

  /** Guards the calling thread until {@link #close()}. */
  public static Shutdown guard() {
    Shutdown guard = new Shutdown();
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> guard.stop(command), "drey-shutdown"));
    return guard;
  }

  /** Whether a signal has asked the process to end. */
  public static boolean requested() {
    return requested;
  }

  private void stop(Thread command) {
    if (!cleanedUp.isDone()) {
      requested = true;
      command.interrupt();
      cleanedUp.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  @Override
  public void close() {
    cleanedUp.complete(true);
  }
}
