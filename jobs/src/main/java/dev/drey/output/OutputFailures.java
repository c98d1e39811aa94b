package dev.drey.output;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.export.WriteFailures;
import java.io.IOException;

/** Says why output could not be written. */
public final class OutputFailures {
  private static final String CLOSED_PIPE = "ClosedPipe";

  private OutputFailures() {}

  /** The error for a failure to write {@code what}. */
  public static DreyException explain(String what, IOException failure) {
    String reason = String.valueOf(failure.getMessage());
    if (reason.contains("Broken pipe")
        || reason.contains("pipe is being closed")
        || reason.contains("pipe has been ended")) {
      return ErrorKind.ENGINE_ERROR.error(
          CLOSED_PIPE, "The reader of the output has gone.", failure);
    }
    return WriteFailures.explain(what, failure);
  }

  /** Whether the reader has merely seen enough, as {@code head} does, which deserves no message. */
  public static boolean isClosedPipe(DreyException failure) {
    return failure.detail().equals(CLOSED_PIPE);
  }
}
