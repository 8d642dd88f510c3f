package dev.strider.lang.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** What bools, ints and floats do when they meet. */
public final class Numbers {
  private Numbers() {}

  public static boolean isNumber(Object value) {
    return value instanceof Double || Ints.isInt(value);
  }

  /** The result of an operator, or null unless it applies to these two as numbers. */
  static @Nullable Object operate(Operator operator, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Ints.operate(operator, a, b);
    }
    if (!isNumber(left) || !isNumber(right)) {
      return null;
    }
    if (left instanceof Double || right instanceof Double) {
      return Floats.operate(operator, Floats.from(left), Floats.from(right));
    }
    if (left instanceof BigInteger || right instanceof BigInteger) {
      return Ints.operate(operator, Ints.big(left), Ints.big(right));
    }
    Object result = Ints.operate(operator, Ints.toLong(left), Ints.toLong(right));
    boolean logical =
        operator == Operator.AND || operator == Operator.OR || operator == Operator.XOR;
    if (logical
        && left instanceof Boolean
        && right instanceof Boolean
        && result instanceof Long bit) {
      return bit != 0;
    }
    return result;
  }

  static @Nullable Object operate(Unary operator, Object operand) {
    if (operand instanceof Double value) {
      return switch (operator) {
        case NEGATE -> -value;
        case POSITIVE -> value;
        case ABSOLUTE -> Math.abs(value);
        case INVERT -> null;
      };
    }
    if (!Ints.isInt(operand)) {
      return null;
    }
    Object value = Ints.index(operand);
    return switch (operator) {
      case NEGATE -> Arithmetic.subtract(0L, value);
      case POSITIVE -> value;
      case ABSOLUTE -> Compare.less(value, 0L) ? Arithmetic.subtract(0L, value) : value;
      case INVERT -> Arithmetic.subtract(-1L, value);
    };
  }

  /** Compares exactly: an int is never rounded to a float first. */
  static boolean compare(Comparison comparison, Object left, Object right) {
    if (left instanceof Double a) {
      return a.isNaN() ? comparison == Comparison.NE : compareFloat(comparison, a, right);
    }
    if (right instanceof Double) {
      return compare(comparison.swapped(), right, left);
    }
    if (left instanceof BigInteger || right instanceof BigInteger) {
      return comparison.holds(Ints.big(left).compareTo(Ints.big(right)));
    }
    return comparison.holds(Long.compare(Ints.toLong(left), Ints.toLong(right)));
  }

  private static boolean compareFloat(Comparison comparison, double left, Object right) {
    if (right instanceof Double || (right instanceof Long value && Ints.fitsFloat(value))) {
      double other = Floats.from(right);
      // Adding zero makes -0.0 equal to 0.0.
      return Double.isNaN(other)
          ? comparison == Comparison.NE
          : comparison.holds(Double.compare(left + 0.0, other + 0.0));
    }
    if (Double.isInfinite(left)) {
      return comparison.holds(left > 0 ? 1 : -1);
    }
    return comparison.holds(new BigDecimal(left).compareTo(new BigDecimal(Ints.big(right))));
  }
}
