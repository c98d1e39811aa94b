package dev.drey.function;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The scalar functions, by their lower-case dotted names. */
public final class Functions {
  private static final Library LIBRARY = new Library();

  static {
    StringFunctions.register(LIBRARY);
    ListFunctions.register(LIBRARY);
    MathFunctions.register(LIBRARY);
    ConversionFunctions.register(LIBRARY);
    TypeFunctions.register(LIBRARY);
    GraphFunctions.register(LIBRARY);
    SpatialFunctions.register(LIBRARY);
    TemporalFunctions.register(LIBRARY);
  }

  private Functions() {}

  public static Optional<FunctionSignature> find(String lowerCaseName) {
    return LIBRARY.find(lowerCaseName).map(Library.Entry::signature);
  }

  /** The names of all functions as the manual spells them, sorted. */
  public static List<String> names() {
    return LIBRARY.names();
  }

  /** Prepares one place in a statement at which a function is called. */
  public static Invocation prepare(
      String lowerCaseName, int arguments, Elements elements, Instant statementTime) {
    Library.Entry entry =
        LIBRARY
            .find(lowerCaseName)
            .orElseThrow(() -> new IllegalArgumentException("Unknown function " + lowerCaseName));
    return new Invocation(entry, arguments, elements, statementTime);
  }
}
