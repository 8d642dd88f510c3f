package dev.strider.lang.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Floating-point numbers, where Python's differ from Java's. */
public final class Floats {
  private static final double LONG_RANGE = 0x1p63;

  private Floats() {}

  /** The float that a value stands for where a real number is needed. */
  public static double from(Object value) {
    Double real = fromOrNull(value);
    if (real == null) {
      throw Errors.typeError("must be real number, not " + Types.nameOf(value));
    }
    return real;
  }

  static @Nullable Double fromOrNull(Object value) {
    if (value instanceof Double real) {
      return real;
    }
    if (value instanceof Long whole) {
      return whole.doubleValue();
    }
    if (value instanceof BigInteger whole) {
      double real = whole.doubleValue();
      if (Double.isInfinite(real)) {
        throw Errors.overflowError("int too large to convert to float");
      }
      return real;
    }
    Object converted = SpecialMethods.call(value, "__float__");
    if (converted == null) {
      converted = Derived.unwrap(value) instanceof Double real ? real : Ints.indexOrNull(value);
    }
    return converted == null ? null : from(converted);
  }

  /** The int that is left when the fraction is dropped. */
  public static Object truncate(double value) {
    if (Math.abs(value) < LONG_RANGE) {
      return (long) value;
    }
    if (Double.isNaN(value)) {
      throw Errors.valueError("cannot convert float NaN to integer");
    }
    if (Double.isInfinite(value)) {
      throw Errors.overflowError("cannot convert float infinity to integer");
    }
    return Ints.of(new BigDecimal(value).toBigInteger());
  }

  static @Nullable Object operate(Operator operator, double a, double b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / divisor(b, "float division by zero");
      case FLOOR_DIVIDE -> floorDivide(a, divisor(b, "float floor division by zero"));
      case MODULO -> modulo(a, divisor(b, "float modulo"));
      case DIVMOD -> JacTuple.of(floorDivide(a, divisor(b, "float divmod()")), modulo(a, b));
      case POWER -> power(a, b);
      case MATRIX_MULTIPLY, SHIFT_LEFT, SHIFT_RIGHT, AND, OR, XOR -> null;
    };
  }

  private static double divisor(double value, String byZero) {
    if (value == 0) {
      throw Errors.zeroDivisionError(byZero);
    }
    return value;
  }

  private static double modulo(double a, double b) {
    double remainder = a % b;
    if (remainder == 0) {
      return Math.copySign(0, b);
    }
    return (remainder < 0) == (b < 0) ? remainder : remainder + b;
  }

  private static double floorDivide(double a, double b) {
    double remainder = a % b;
    double quotient = Math.rint((a - remainder) / b);
    if (remainder != 0 && (remainder < 0) != (b < 0)) {
      quotient -= 1;
    }
    return quotient == 0 ? Math.copySign(0, a / b) : quotient;
  }

  public static double power(double base, double exponent) {
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    boolean finite = Double.isFinite(base) && Double.isFinite(exponent);
    if (finite && base == 0 && exponent < 0) {
      throw Errors.zeroDivisionError("0.0 cannot be raised to a negative power");
    }
    if (finite && base < 0 && exponent != Math.rint(exponent)) {
      throw Errors.valueError(
          "a negative number to a fractional power is complex, and complex numbers are not supported");
    }
    double result = Math.pow(base, exponent);
    if (finite && Double.isInfinite(result)) {
      throw new JacException(
          ExceptionTypes.OVERFLOW_ERROR, JacTuple.of(34L, "Numerical result out of range"));
    }
    return result;
  }
}
