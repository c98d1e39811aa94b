package dev.drey.error;

/** The broad class of a failure. The Cypher ones carry the names that the openCypher TCK uses. */
public enum ErrorKind {
  SYNTAX_ERROR("SyntaxError", 1),
  SEMANTIC_ERROR("SemanticError", 1),
  PARAMETER_MISSING("ParameterMissing", 1),
  TYPE_ERROR("TypeError", 1),
  ARGUMENT_ERROR("ArgumentError", 1),
  ARITHMETIC_ERROR("ArithmeticError", 1),
  ENTITY_NOT_FOUND("EntityNotFound", 1),
  CONSTRAINT_VERIFICATION_FAILED("ConstraintVerificationFailed", 1),
  PROCEDURE_ERROR("ProcedureError", 1),
  /** Valid in some dialect, but beyond what Drey does or past one of its stated limits. */
  UNSUPPORTED("Unsupported", 1),
  /** An input file that is broken or ambiguous, or a value that an output cannot hold. */
  DATA_ERROR("DataError", 1),
  /** A store or catalog that is missing, damaged, read-only or changed by another writer. */
  STORE_ERROR("StoreError", 1),
  USAGE_ERROR("UsageError", 2),
  /** The engine or the machine failed, not the query. */
  ENGINE_ERROR("EngineError", 3);

  private final String title;
  private final int exitStatus;

  ErrorKind(String title, int exitStatus) {
    this.title = title;
    this.exitStatus = exitStatus;
  }

  /** The first half of an error code. */
  public String title() {
    return title;
  }

  /** The status with which the command line ends after such a failure. */
  public int exitStatus() {
    return exitStatus;
  }

  /** A failure of this kind. {@code detail} is the stable second half of its code, in CamelCase. */
  public DreyException error(String detail, String message) {
    return new DreyException(this, detail, message, null);
  }

  /** A failure of this kind that {@code cause} led to. */
  public DreyException error(String detail, String message, Throwable cause) {
    return new DreyException(this, detail, message, cause);
  }
}
