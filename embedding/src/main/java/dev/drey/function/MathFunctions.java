package dev.drey.function;

import dev.drey.error.ErrorKind;
import dev.drey.semantics.Arithmetic;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleUnaryOperator;

/** Numeric, logarithmic and trigonometric functions. */
final class MathFunctions {
  /** No float has a digit further from the point than this. */
  private static final int FURTHEST_DIGIT = 400;

  private MathFunctions() {}

  static void register(Library library) {
    library.add("abs", 1, 1, MathFunctions::abs);
    library.add("sign", 1, 1, call -> (long) Math.signum(call.number(0)));
    library.add("round", 1, 3, MathFunctions::round);
    library.add("isNaN", 1, 1, call -> Double.isNaN(call.number(0)));
    library.add("e", 0, 0, call -> Math.E);
    library.add("pi", 0, 0, call -> Math.PI);
    library.add("atan2", 2, 2, call -> Math.atan2(call.number(0), call.number(1)));
    library.addVolatile("rand", 0, 0, call -> ThreadLocalRandom.current().nextDouble());
    real(library, "ceil", Math::ceil);
    real(library, "ceiling", Math::ceil);
    real(library, "floor", Math::floor);
    real(library, "sqrt", Math::sqrt);
    real(library, "exp", Math::exp);
    real(library, "log", Math::log);
    real(library, "ln", Math::log);
    real(library, "log10", Math::log10);
    real(library, "sin", Math::sin);
    real(library, "cos", Math::cos);
    real(library, "tan", Math::tan);
    real(library, "cot", x -> 1 / Math.tan(x));
    real(library, "asin", Math::asin);
    real(library, "acos", Math::acos);
    real(library, "atan", Math::atan);
    real(library, "sinh", Math::sinh);
    real(library, "cosh", Math::cosh);
    real(library, "tanh", Math::tanh);
    real(library, "haversin", x -> (1 - Math.cos(x)) / 2);
    real(library, "degrees", Math::toDegrees);
    real(library, "radians", Math::toRadians);
  }

  private static void real(Library library, String name, DoubleUnaryOperator function) {
    library.add(name, 1, 1, call -> function.applyAsDouble(call.number(0)));
  }

  private static Object abs(Invocation call) {
    if (call.value(0) instanceof Long integer) {
      return integer < 0 ? Arithmetic.subtractIntegers(0, integer) : integer;
    }
    return Math.abs(call.number(0));
  }

  /** As in Neo4j, a tie goes up when rounding to a whole number, and otherwise away from zero. */
  private static double round(Invocation call) {
    double value = call.number(0);
    long digits = call.count() > 1 ? call.integer(1) : 0;
    RoundingMode mode = call.count() > 2 ? roundingMode(call) : RoundingMode.HALF_UP;
    if (!Double.isFinite(value)) {
      return value;
    } else if (digits == 0 && call.count() < 3) {
      return Math.abs(value) < 0x1p52 ? (double) Math.round(value) : value;
    }
    int scale = (int) Math.max(-FURTHEST_DIGIT, Math.min(digits, FURTHEST_DIGIT));
    return BigDecimal.valueOf(value).setScale(scale, mode).doubleValue();
  }

  private static RoundingMode roundingMode(Invocation call) {
    for (RoundingMode mode : RoundingMode.values()) {
      if (mode != RoundingMode.UNNECESSARY && mode.name().equalsIgnoreCase(call.string(2))) {
        return mode;
      }
    }
    throw ErrorKind.ARGUMENT_ERROR.error(
        "InvalidArgumentValue",
        call.needs(2, "UP, DOWN, CEILING, FLOOR, HALF_UP, HALF_DOWN or HALF_EVEN"));
  }
}
