package dev.strider.lang.value;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Integers without a size limit: a {@code Long} where one is enough, else a {@code BigInteger}. */
public final class Ints {
  private static final long EXACT_IN_FLOAT = 1L << 53;

  /** Enough bits in a quotient for it to round to the right float. */
  private static final int QUOTIENT_BITS = 64;

  private Ints() {}

  public static Object of(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  public static boolean isInt(Object value) {
    return value instanceof Long || value instanceof Boolean || value instanceof BigInteger;
  }

  /** The int that a value stands for where only an int will do, or null if there is none. */
  public static @Nullable Object indexOrNull(Object value) {
    if (value instanceof Long || value instanceof BigInteger) {
      return value;
    }
    if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    }
    Object plain = Derived.unwrap(value);
    if (isInt(plain)) {
      return plain;
    }
    Object index = SpecialMethods.call(value, "__index__");
    if (index != null && !isInt(index)) {
      throw Errors.typeError("__index__ returned non-int (type " + Types.nameOf(index) + ")");
    }
    return index == null ? null : index(index);
  }

  public static Object index(Object value) {
    Object index = indexOrNull(value);
    if (index == null) {
      throw Errors.typeError(
          Types.quotedName(value) + " object cannot be interpreted as an integer");
    }
    return index;
  }

  public static BigInteger big(Object value) {
    Object index = index(value);
    return index instanceof Long small ? BigInteger.valueOf(small) : (BigInteger) index;
  }

  public static long toLong(Object value) {
    if (index(value) instanceof Long small) {
      return small;
    }
    throw Errors.overflowError("Python int too large to convert to C ssize_t");
  }

  public static int toInt(Object value) {
    long wide = toLong(value);
    if (wide != (int) wide) {
      throw Errors.overflowError("Python int too large to convert to C int");
    }
    return (int) wide;
  }

  /** The nearest Java int, for positions and counts whose exact size cannot matter. */
  public static int clamp(Object value) {
    Object index = index(value);
    if (index instanceof Long small) {
      return Math.clamp(small, -Integer.MAX_VALUE, Integer.MAX_VALUE);
    }
    return ((BigInteger) index).signum() * Integer.MAX_VALUE;
  }

  static boolean fitsFloat(long value) {
    return value >= -EXACT_IN_FLOAT && value <= EXACT_IN_FLOAT;
  }

  static Object add(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) >= 0
        ? (Object) sum
        : BigInteger.valueOf(a).add(BigInteger.valueOf(b));
  }

  static Object subtract(long a, long b) {
    long difference = a - b;
    return ((a ^ b) & (a ^ difference)) >= 0
        ? (Object) difference
        : BigInteger.valueOf(a).subtract(BigInteger.valueOf(b));
  }

  static Object multiply(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) == product >> 63
        ? (Object) product
        : BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
  }

  static @Nullable Object operate(Operator operator, long a, long b) {
    Object result =
        switch (operator) {
          case ADD -> add(a, b);
          case SUBTRACT -> subtract(a, b);
          case MULTIPLY -> multiply(a, b);
          case DIVIDE -> b != 0 && fitsFloat(a) && fitsFloat(b) ? (Object) ((double) a / b) : null;
          case FLOOR_DIVIDE -> b != 0 && a != Long.MIN_VALUE ? (Object) Math.floorDiv(a, b) : null;
          case MODULO -> b != 0 ? (Object) Math.floorMod(a, b) : null;
          case DIVMOD -> b > 0 ? JacTuple.of(Math.floorDiv(a, b), Math.floorMod(a, b)) : null;
          case POWER ->
              b >= 0 && b < Long.SIZE && b * bitLength(a) < 63
                  ? (Object) Math.powExact(a, (int) b)
                  : null;
          case SHIFT_LEFT -> b >= 0 && b < 63 - bitLength(a) ? (Object) (a << b) : null;
          case SHIFT_RIGHT -> b >= 0 ? (Object) (a >> Math.min(b, 63)) : null;
          case AND -> a & b;
          case OR -> a | b;
          case XOR -> a ^ b;
          case MATRIX_MULTIPLY -> null;
        };
    return result != null
        ? result
        : operate(operator, BigInteger.valueOf(a), BigInteger.valueOf(b));
  }

  private static int bitLength(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(value));
  }

  static @Nullable Object operate(Operator operator, BigInteger a, BigInteger b) {
    try {
      return switch (operator) {
        case ADD -> of(a.add(b));
        case SUBTRACT -> of(a.subtract(b));
        case MULTIPLY -> of(a.multiply(b));
        case DIVIDE -> divide(a, b);
        case FLOOR_DIVIDE -> divmod(a, b, "integer division or modulo by zero").get(0);
        case MODULO -> divmod(a, b, "integer modulo by zero").get(1);
        case DIVMOD -> divmod(a, b, "integer division or modulo by zero");
        case POWER -> power(a, b);
        case SHIFT_LEFT -> of(a.shiftLeft(shiftCount(b)));
        case SHIFT_RIGHT -> of(a.shiftRight(shiftCount(b)));
        case AND -> of(a.and(b));
        case OR -> of(a.or(b));
        case XOR -> of(a.xor(b));
        case MATRIX_MULTIPLY -> null;
      };
    } catch (ArithmeticException tooLarge) {
      throw Errors.overflowError("too many digits in integer");
    }
  }

  private static int shiftCount(BigInteger count) {
    if (count.signum() < 0) {
      throw Errors.valueError("negative shift count");
    }
    return clamp(of(count));
  }

  private static JacTuple divmod(BigInteger a, BigInteger b, String byZero) {
    if (b.signum() == 0) {
      throw Errors.zeroDivisionError(byZero);
    }
    BigInteger[] parts = a.divideAndRemainder(b);
    if (parts[1].signum() * b.signum() < 0) {
      return JacTuple.of(of(parts[0].subtract(BigInteger.ONE)), of(parts[1].add(b)));
    }
    return JacTuple.of(of(parts[0]), of(parts[1]));
  }

  private static Object power(BigInteger base, BigInteger exponent) {
    if (exponent.signum() < 0) {
      return Floats.power(Floats.from(base), Floats.from(exponent));
    }
    if (base.abs().bitLength() <= 1 && exponent.signum() > 0) {
      return of(exponent.testBit(0) ? base : base.abs());
    }
    return of(base.pow(exponent.intValueExact()));
  }

  private static double divide(BigInteger a, BigInteger b) {
    if (b.signum() == 0) {
      throw Errors.zeroDivisionError("division by zero");
    }
    int shift = QUOTIENT_BITS - (a.bitLength() - b.bitLength());
    BigInteger[] parts =
        a.abs()
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(b.abs().shiftLeft(Math.max(-shift, 0)));
    // A set last bit records that something was cut off, which decides a tie.
    BigInteger quotient = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
    double size = Math.scalb(quotient.doubleValue(), -shift);
    if (Double.isInfinite(size)) {
      throw Errors.overflowError("integer division result too large for a float");
    }
    return (a.signum() < 0) == (b.signum() < 0) ? size : -size;
  }
}
