package dev.drey.cypher;

/** Text that is no statement, or one that Drey does not accept. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean unsupported;
  private final String detail;
  private final int position;

  private SyntaxException(boolean unsupported, String detail, String message, int position) {
    super(message);
    this.unsupported = unsupported;
    this.detail = detail;
    this.position = position;
  }

  /** The text breaks the language's rules. {@code detail} is the stable name of the rule. */
  public static SyntaxException invalid(String detail, String message, int position) {
    return new SyntaxException(false, detail, message, position);
  }

  /** The text may be valid, but is past a limit or asks for something that Drey lacks. */
  public static SyntaxException unsupported(String detail, String message, int position) {
    return new SyntaxException(true, detail, message, position);
  }

  public boolean isUnsupported() {
    return unsupported;
  }

  public String detail() {
    return detail;
  }

  /** How many code points of the text come before the fault. */
  public int position() {
    return position;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
