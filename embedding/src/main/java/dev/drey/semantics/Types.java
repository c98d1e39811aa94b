package dev.drey.semantics;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Questions about the type of a value, and the errors for one that has the wrong type. */
public final class Types {
  private static final int LONGEST_EXCERPT = 60;

  private Types() {}

  /** The Cypher name of a value's type, such as {@code INTEGER} or {@code LOCAL TIME}. */
  public static String nameOf(@Nullable Object value) {
    return ValueType.of(value).name().replace('_', ' ');
  }

  /** Whether a property can hold the value: a scalar, or a list of scalars. Null is neither. */
  public static boolean isStorable(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().allMatch(Types::isScalar)
        : isScalar(value);
  }

  /** A value's type, with the start of the value if that helps a reader: {@code INTEGER 3}. */
  public static String describe(@Nullable Object value) {
    if (!isScalar(value)) {
      return nameOf(value);
    }
    String text = ValueText.literal(value);
    if (text.codePointCount(0, text.length()) > LONGEST_EXCERPT) {
      text = text.substring(0, text.offsetByCodePoints(0, LONGEST_EXCERPT)) + "...";
    }
    return nameOf(value) + " " + text;
  }

  /** The error for an operator that got {@code value} and needs what {@code wanted} describes. */
  public static DreyException mismatch(String operator, String wanted, @Nullable Object value) {
    return ErrorKind.TYPE_ERROR.error(
        "InvalidArgumentType",
        "%s needs %s, but got %s".formatted(operator, wanted, describe(value)));
  }

  private static boolean isScalar(@Nullable Object value) {
    return switch (ValueType.of(value)) {
      case MAP, NODE, RELATIONSHIP, LIST, PATH, BYTES, NULL -> false;
      default -> true;
    };
  }
}
