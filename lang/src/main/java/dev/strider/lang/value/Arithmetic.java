package dev.strider.lang.value;

/** The arithmetic operators. Each is small enough to be inlined, and handles the common cases. */
public final class Arithmetic {
  private Arithmetic() {}

  public static Object add(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Ints.add(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a + b;
    }
    if (left instanceof String a && right instanceof String b) {
      return a.concat(b);
    }
    return apply(Operator.ADD, left, right);
  }

  public static Object subtract(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Ints.subtract(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a - b;
    }
    return apply(Operator.SUBTRACT, left, right);
  }

  public static Object multiply(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Ints.multiply(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a * b;
    }
    return apply(Operator.MULTIPLY, left, right);
  }

  public static Object divide(Object left, Object right) {
    if (left instanceof Double a && right instanceof Double b && b != 0) {
      return a / b;
    }
    return apply(Operator.DIVIDE, left, right);
  }

  public static Object floorDivide(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b && b > 0) {
      return Math.floorDiv(a, b);
    }
    return apply(Operator.FLOOR_DIVIDE, left, right);
  }

  public static Object modulo(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b && b > 0) {
      return Math.floorMod(a, b);
    }
    return apply(Operator.MODULO, left, right);
  }

  public static Object power(Object left, Object right) {
    return apply(Operator.POWER, left, right);
  }

  public static Object matrixMultiply(Object left, Object right) {
    return apply(Operator.MATRIX_MULTIPLY, left, right);
  }

  public static Object shiftLeft(Object left, Object right) {
    return apply(Operator.SHIFT_LEFT, left, right);
  }

  public static Object shiftRight(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b && b >= 0 && b < Long.SIZE) {
      return a >> b;
    }
    return apply(Operator.SHIFT_RIGHT, left, right);
  }

  public static Object and(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a & b;
    }
    return apply(Operator.AND, left, right);
  }

  public static Object or(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a | b;
    }
    return apply(Operator.OR, left, right);
  }

  public static Object xor(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a ^ b;
    }
    return apply(Operator.XOR, left, right);
  }

  public static Object addInPlace(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Ints.add(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a + b;
    }
    if (left instanceof String a && right instanceof String b) {
      return a.concat(b);
    }
    return applyInPlace(Operator.ADD, left, right);
  }

  public static Object subtractInPlace(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Ints.subtract(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a - b;
    }
    return applyInPlace(Operator.SUBTRACT, left, right);
  }

  public static Object multiplyInPlace(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Ints.multiply(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a * b;
    }
    return applyInPlace(Operator.MULTIPLY, left, right);
  }

  public static Object divideInPlace(Object left, Object right) {
    return applyInPlace(Operator.DIVIDE, left, right);
  }

  public static Object floorDivideInPlace(Object left, Object right) {
    return applyInPlace(Operator.FLOOR_DIVIDE, left, right);
  }

  public static Object moduloInPlace(Object left, Object right) {
    return applyInPlace(Operator.MODULO, left, right);
  }

  public static Object powerInPlace(Object left, Object right) {
    return applyInPlace(Operator.POWER, left, right);
  }

  public static Object matrixMultiplyInPlace(Object left, Object right) {
    return applyInPlace(Operator.MATRIX_MULTIPLY, left, right);
  }

  public static Object shiftLeftInPlace(Object left, Object right) {
    return applyInPlace(Operator.SHIFT_LEFT, left, right);
  }

  public static Object shiftRightInPlace(Object left, Object right) {
    return applyInPlace(Operator.SHIFT_RIGHT, left, right);
  }

  public static Object andInPlace(Object left, Object right) {
    return applyInPlace(Operator.AND, left, right);
  }

  public static Object orInPlace(Object left, Object right) {
    return applyInPlace(Operator.OR, left, right);
  }

  public static Object xorInPlace(Object left, Object right) {
    return applyInPlace(Operator.XOR, left, right);
  }

  public static Object negate(Object operand) {
    if (operand instanceof Long value && value != Long.MIN_VALUE) {
      return -value;
    }
    return apply(Unary.NEGATE, operand);
  }

  public static Object positive(Object operand) {
    return apply(Unary.POSITIVE, operand);
  }

  public static Object invert(Object operand) {
    return apply(Unary.INVERT, operand);
  }

  public static Object apply(Operator operator, Object left, Object right) {
    Object result = Numbers.operate(operator, left, right);
    return result != null ? result : OperatorDispatch.binary(operator, left, right);
  }

  public static Object apply(Unary operator, Object operand) {
    Object result = Numbers.operate(operator, operand);
    return result != null ? result : OperatorDispatch.unary(operator, operand);
  }

  private static Object applyInPlace(Operator operator, Object left, Object right) {
    Object result = Numbers.operate(operator, left, right);
    return result != null ? result : OperatorDispatch.inPlace(operator, left, right);
  }
}
