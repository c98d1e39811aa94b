package dev.drey.session;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where one client sends its statements: the engine in this process, or a server. */
public interface Connection {
  /**
   * Runs one statement to its end. Interrupting the calling thread cancels it.
   *
   * @throws dev.drey.error.DreyException if the statement fails
   */
  Answer execute(String statement, Map<String, @Nullable Object> parameters);

  /** The name of the graph that statements run on, if one is selected. */
  Optional<String> database();

  /** What that graph holds now. */
  GraphSummary summary();
}
