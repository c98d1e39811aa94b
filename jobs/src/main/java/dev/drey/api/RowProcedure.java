package dev.drey.api;

import java.io.Serializable;
import java.util.List;

/** A procedure of your own. It is shipped to the workers and called there for each input row. */
@FunctionalInterface
public interface RowProcedure extends Serializable {
  /**
   * Computes the rows of one call.
   *
   * @param arguments by the names of the inputs
   * @return a list for each row, with a value for each output. A vertex or edge must be one that
   *     came from the arguments.
   */
  Iterable<? extends List<?>> call(ResultRow arguments) throws Exception;
}
